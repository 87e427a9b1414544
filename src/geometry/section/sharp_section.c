#include "geometry/section/sharp_section.h"

#include "base/allocate.h"
#include "base/error.h"
#include "exact/relations.h"

#include <stdlib.h>
#include <strings.h>

enum { SIDE_SAMPLES = 1024 };

bool is_sharp_section(const char *name) {
  return strcasecmp(name, "diamond") == 0 || strcasecmp(name, "biconvex") == 0;
}

// Three knots make two straight lines if the middle one is a corner, and otherwise a parabola.
int sharp_section(const char *name, double thickness, MarchBody *body) {
  *body = (MarchBody){.section = SECTION_SYMMETRIC, .length = 1, .chord = 1, .default_end = 1};
  const bool corners[] = {true, strcasecmp(name, "diamond") == 0, true};
  return curve_through_exact(3, (double[]){0, 0.5, 1}, (double[]){0, thickness / 2, 0}, corners,
                             &body->curves[UPPER]);
}

static void add_sample(const Curve *curve, double up, double x, bool corner, Outline *outline) {
  outline_add(outline, point(x, up * curve_at(curve, x, LOOK_AHEAD).y), 0, corner);
}

// From behind the nose to the end. Every corner is a sample, and no other sample crowds it.
static void sample_curve(const Curve *curve, double up, Outline *outline) {
  const double end = curve_end(curve);
  double passed = 0, corner = curve_next_corner(curve, 0);
  for (int s = 1; s < SIDE_SAMPLES; s++) {
    const double phase = M_PI * s / SIDE_SAMPLES, x = end * (1 - cos(phase)) / 2;
    const double clearance = 0.4 * end * sin(phase) / SIDE_SAMPLES;
    while (corner <= x) {
      add_sample(curve, up, corner, true, outline);
      passed = corner;
      corner = curve_next_corner(curve, corner);
    }
    if (x - passed > clearance && corner - x > clearance) add_sample(curve, up, x, false, outline);
  }
  add_sample(curve, up, end, false, outline);
}

int sharp_section_outline(const MarchBody *body, Outline *outline) {
  const Curve *lower = march_body_curve(body, LOWER), *upper = march_body_curve(body, UPPER);
  const Outline model = {.symmetric = body->section == SECTION_SYMMETRIC, .sharp_tail = true};
  TRY(outline_reserve(&model, 2 * SIDE_SAMPLES + lower->count + upper->count, outline));
  sample_curve(lower, -1, outline);
  outline_reverse(outline);
  outline->nose = outline->points.count;
  outline_add(outline, 0, 0, true);
  sample_curve(upper, 1, outline);
  return 0;
}

// The vertices of a flap's arc are marked as corners, so that the march steps onto each.
static int list_side(const Outline *outline, int step, int count, double *x, bool *corner) {
  for (int k = 0; k < count; k++) {
    const int index = outline->nose + step * k;
    x[k] = creal(outline->points.at[index]);
    x[count + k] = step * cimag(outline->points.at[index]);
    corner[k] = k == 0 || k == count - 1 || outline->corner[index] ||
                fabs(loop_turn(&outline->points, index)) > to_radians(0.5);
    if (k > 0 && !(x[k] > x[k - 1]))
      return FAILURE(ERROR_INPUT,
                     "-flap: the deflected wall is vertical at x = %.4g, so it cannot be marched; "
                     "use `ogive solve`",
                     x[k]);
  }
  return 0;
}

static int curve_of_side(const Outline *outline, int step, Curve *curve) {
  const int count = step < 0 ? outline->nose + 1 : outline->points.count - outline->nose;
  double *x = NULL;
  bool *corner = NULL;
  int code = ALLOCATE(2 * count, &x);
  if (code == 0) code = ALLOCATE(count, &corner);
  if (code == 0) code = list_side(outline, step, count, x, corner);
  if (code == 0) code = curve_through_exact(count, x, x + count, corner, curve);
  free(x);
  free(corner);
  return code;
}

static int take_sides(const Outline *outline, const Flap *flap, MarchBody *body) {
  const double straight_to =
      fmin(march_body_straight_to(body), fmin(creal(flap->knees[0]), creal(flap->knees[1])));
  march_body_destroy(body);
  body->section = SECTION_CAMBERED;
  TRY(curve_of_side(outline, 1, &body->curves[UPPER]));
  TRY(curve_of_side(outline, -1, &body->curves[LOWER]));
  body->curves[UPPER].straight_to = body->curves[LOWER].straight_to = straight_to;
  body->length = body->default_end =
      fmax(curve_end(&body->curves[UPPER]), curve_end(&body->curves[LOWER]));
  return 0;
}

int sharp_section_deflect(const FlapRequest *request, MarchBody *body, Flap *flap,
                          char notes[NOTES_SIZE]) {
  if (!request->hinged) return 0;
  if (body->section != SECTION_SYMMETRIC && body->section != SECTION_CAMBERED)
    return FAILURE(ERROR_INPUT, "-flap: only a 2D section with two sides has a flap, and this body "
                                "is not one; leave -flap and -hinge out");
  Outline outline;
  int code = sharp_section_outline(body, &outline);
  if (code == 0) code = flap_deflect(request, &outline, flap, notes);
  if (code == 0 && request->angle != 0) code = take_sides(&outline, flap, body);
  outline_release(&outline);
  return code;
}
