#include "geometry/revolved/nose.h"

#include "base/error.h"

#include <stddef.h>
#include <strings.h>

enum { CLUSTERED_STEPS = 400, EVEN_STEPS = 100 };

// A circular arc that is parallel to the axis at the base, written to avoid cancellation.
static double tangent_ogive(double x, double base) {
  const double arc = (base * base + 1) / (2 * base), centre_depth = arc - base, rise = x * (2 - x);
  return x > 0 ? rise / (sqrt(centre_depth * centre_depth + rise) + centre_depth) : 0;
}

// The least wave drag for its length and base, by slender-body theory (von Karman 1935).
static double von_karman_ogive(double x, double base) {
  const double angle = acos(1 - 2 * x);
  return base * sqrt((angle - sin(2 * angle) / 2) / M_PI);
}

typedef struct {
  const char *name;
  double (*radius)(double x, double base);
} Nose;

static const Nose noses[] = {{"ogive", tangent_ogive}, {"karman", von_karman_ogive}};

static const Nose *nose_named(const char *body) {
  for (size_t n = 0; n < sizeof noses / sizeof *noses; n++)
    if (strcasecmp(body, noses[n].name) == 0) return &noses[n];
  return NULL;
}

bool is_nose(const char *body) { return nose_named(body) != NULL; }

int nose_points(const char *body, double fineness, PointList *points) {
  TRY(points_create(CLUSTERED_STEPS + 1, points));
  for (int k = 0; k <= CLUSTERED_STEPS; k++) {
    const double x = (1 - cos(M_PI * k / CLUSTERED_STEPS)) / 2;
    points_add(points, point(x, nose_named(body)->radius(x, 0.5 / fineness)), 0);
  }
  return 0;
}

int nose_march_body(const char *body, double fineness, MarchBody *march_body) {
  double x[EVEN_STEPS + 1], radius[EVEN_STEPS + 1];
  for (int k = 0; k <= EVEN_STEPS; k++) {
    x[k] = (double)k / EVEN_STEPS;
    radius[k] = nose_named(body)->radius(x[k], 0.5 / fineness);
  }
  *march_body = (MarchBody){.section = SECTION_CIRCULAR, .length = 1, .default_end = 1, .chord = 1};
  return curve_through(EVEN_STEPS + 1, x, radius, &march_body->curves[UPPER]);
}
