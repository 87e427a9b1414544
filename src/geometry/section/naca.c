#include "geometry/section/naca.h"

#include "base/error.h"

#include <string.h>
#include <strings.h>

enum { SIDE_INTERVALS = 400 };

// Two polynomials in x - junction: the camber line ahead of the junction, and behind it.
typedef struct {
  double junction;
  double front[4], rear[4];
} CamberLine;

const char *naca_digits(const char *name) {
  if (strncasecmp(name, "naca", 4) != 0) return NULL;
  const char *digits = name + 4 + strspn(name + 4, " -_");
  return *digits && digits[strspn(digits, "0123456789")] == '\0' ? digits : NULL;
}

// Jacobs, Ward and Pinkerton (NACA Report 460, 1933): two parabolas that meet at the greatest
// camber.
static int four_digit_line(const char *digits, CamberLine *line) {
  const double camber = (digits[0] - '0') / 100.0;
  const double place = (digits[1] - '0') / 10.0;
  *line = (CamberLine){0};
  if (camber == 0) return 0;
  if (place == 0)
    return FAILURE(ERROR_INPUT,
                   "NACA %s has camber but no position for it; the second digit must be 1 to 9",
                   digits);
  *line = (CamberLine){place,
                       {camber, 0, -camber / (place * place)},
                       {camber, 0, -camber / ((1 - place) * (1 - place))}};
  return 0;
}

// Jacobs and Pinkerton (NACA Report 537, 1935): a cubic up to x = r, and behind it a straight line
// or, if reflexed, a second cubic. Both are expanded about r here.
static int five_digit_line(const char *digits, CamberLine *line) {
  // The junction r, k1 for a design lift coefficient of 0.3, and k2/k1, by the second and third
  // digits.
  static const struct {
    char name[3];
    double r, k1, reflex;
  } family[] = {{"10", 0.0580, 361.4, 0},        {"20", 0.1260, 51.64, 0},
                {"30", 0.2025, 15.957, 0},       {"40", 0.2900, 6.643, 0},
                {"50", 0.3910, 3.230, 0},        {"21", 0.1300, 51.99, 0.000764},
                {"31", 0.2170, 15.793, 0.00677}, {"41", 0.3180, 6.520, 0.0303},
                {"51", 0.4410, 3.191, 0.1355}};
  for (size_t f = 0; f < sizeof family / sizeof *family; f++) {
    if (strncmp(digits + 1, family[f].name, 2) != 0) continue;
    const double r = family[f].r;
    const double k = family[f].k1 / 6 * (digits[0] - '0') / 2;
    const double slope = -k * (family[f].reflex * pow(1 - r, 3) + r * r * r);
    const double height = k * r * r * r + slope * r;
    *line = (CamberLine){r, {height, slope, 0, k}, {height, slope, 0, k * family[f].reflex}};
    return 0;
  }
  return FAILURE(ERROR_INPUT,
                 "NACA %s is not a 5-digit section: its second and third digits must be 10, 20, "
                 "30, 40, 50, 21, 31, 41 or 51; other series need a coordinate file",
                 digits);
}

// The thickness distribution of NACA Report 460. The last coefficient is -0.1036 in place of the
// original -0.1015, which would leave the trailing edge open.
static double half_thickness(double x) {
  return 5 * (0.2969 * sqrt(x) + x * (-0.1260 + x * (-0.3516 + x * (0.2843 - 0.1036 * x))));
}

int naca_points(const char *name, PointList *points) {
  *points = (PointList){0};
  const char *digits = naca_digits(name);
  const size_t length = digits ? strlen(digits) : 0;
  if (length != 4 && length != 5)
    return FAILURE(ERROR_INPUT,
                   "-body %s: a NACA name takes 4 or 5 digits, such as naca2412 or naca23012; "
                   "other series need a coordinate file",
                   name);
  CamberLine line;
  TRY(length == 4 ? four_digit_line(digits, &line) : five_digit_line(digits, &line));
  const double thickness = (digits[length - 2] - '0') / 10.0 + (digits[length - 1] - '0') / 100.0;
  if (thickness == 0)
    return FAILURE(ERROR_INPUT, "NACA %s has no thickness; the last two digits must be 01 to 99",
                   digits);
  TRY(points_create(2 * SIDE_INTERVALS + 1, points));
  for (int k = -SIDE_INTERVALS; k <= SIDE_INTERVALS; k++) {
    const double x = pow(sin(M_PI / 2 * k / SIDE_INTERVALS), 2);
    const double s = x - line.junction;
    const double *c = s < 0 ? line.front : line.rear;
    const Point mean = point(x, c[0] + s * (c[1] + s * (c[2] + s * c[3])));
    const Point normal = unit(point(-(c[1] + s * (2 * c[2] + 3 * s * c[3])), 1));
    points_add(points, mean + copysign(thickness * half_thickness(x), k) * normal, 0);
  }
  points->at[0] = points->at[points->count - 1] = 1;
  return 0;
}
