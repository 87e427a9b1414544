#include "geometry/curve.h"

#include "base/allocate.h"
#include "base/error.h"

#include <math.h>
#include <stdlib.h>

static CurvePoint unit_ray(double x) { return (CurvePoint){x, 1}; }

Curve curve_straight(double slope) {
  return (Curve){.formula = unit_ray, .scale = slope, .straight_to = INFINITY};
}

static double chord_slope(const Knot *from) {
  return (from[1].y - from->y) / (from[1].x - from->x);
}

// A smooth knot takes the slope of the parabola through its neighbours, and a piece that ends at
// a corner is that parabola; so straight lines and parabolic arcs are reproduced exactly.
static void set_slopes(Curve *curve, const bool *corner) {
  Knot *knots = curve->knots;
  const int last = curve->count - 1;
  for (int k = 1; k < last; k++) {
    const double share = (knots[k].x - knots[k - 1].x) / (knots[k + 1].x - knots[k - 1].x);
    knots[k].slope_before = knots[k].slope_after =
        share * chord_slope(&knots[k]) + (1 - share) * chord_slope(&knots[k - 1]);
  }
  for (int k = 0; k < last; k++) {
    const double chord = chord_slope(&knots[k]);
    const bool starts = corner[k], ends = corner[k + 1];
    if (starts) knots[k].slope_after = ends ? chord : 2 * chord - knots[k + 1].slope_before;
    if (ends) knots[k + 1].slope_before = starts ? chord : 2 * chord - knots[k].slope_after;
  }
  knots[0].slope_before = knots[0].slope_after;
  knots[last].slope_after = knots[last].slope_before;
}

// On a curved nose, a length over which it is nearly straight.
static double straight_length(const Curve *curve) {
  const Knot *knots = curve->knots;
  const double slope = knots[0].slope_after, rounding = 1e-4 * fabs(slope);
  int last = 0;
  while (last + 1 < curve->count && fabs(knots[last + 1].slope_before - slope) <= rounding &&
         fabs(chord_slope(&knots[last]) - slope) <= rounding)
    last++;
  return last > 0 ? knots[last].x : fmin(knots[1].x, 0.01 * knots[curve->count - 1].x);
}

static int place_knots(int count, const double *x, const double *y, Curve *curve) {
  *curve = (Curve){.count = count};
  TRY(ALLOCATE(count, &curve->knots));
  for (int k = 0; k < count; k++) curve->knots[k] = (Knot){.x = x[k], .y = y[k]};
  return 0;
}

static void join_knots(Curve *curve, const bool *corners) {
  Knot *knots = curve->knots;
  set_slopes(curve, corners);
  double corner = INFINITY;
  for (int k = curve->count - 1; k >= 0; k--) {
    knots[k].next_corner = corner;
    if (knots[k].slope_before != knots[k].slope_after) corner = knots[k].x;
  }
  curve->straight_to = straight_length(curve);
}

int curve_through(int count, const double *x, const double *y, Curve *curve) {
  TRY(place_knots(count, x, y, curve));
  bool *corners = NULL;
  int code = ALLOCATE(count, &corners);
  if (code == 0) code = choose_knots(curve->knots, &curve->count, corners);
  if (code == 0) join_knots(curve, corners);
  free(corners);
  return code;
}

int curve_through_exact(int count, const double *x, const double *y, const bool *corner,
                        Curve *curve) {
  TRY(place_knots(count, x, y, curve));
  join_knots(curve, corner);
  return 0;
}

void curve_destroy(Curve *curve) {
  free(curve->knots);
  *curve = (Curve){0};
}

// The knot that begins the piece holding x.
static const Knot *knot_before(const Curve *curve, double x, Look look) {
  int low = 0, high = curve->count;
  while (high - low > 1) {
    const int middle = (low + high) / 2;
    const double knot_x = curve->knots[middle].x;
    if (knot_x < x || (knot_x == x && look == LOOK_AHEAD))
      low = middle;
    else
      high = middle;
  }
  return &curve->knots[low];
}

CurvePoint curve_at(const Curve *curve, double x, Look look) {
  if (curve->formula) {
    const CurvePoint unit = curve->formula(x);
    return (CurvePoint){curve->scale * unit.y, curve->scale * unit.slope};
  }
  const Knot *knot = knot_before(curve, x, look);
  const double run = x - knot->x, start = knot->slope_after;
  if (knot == &curve->knots[curve->count - 1]) return (CurvePoint){knot->y + run * start, start};

  // Hermite's cubic, in powers of the fraction t of the piece.
  const double t = run / (knot[1].x - knot->x), chord = chord_slope(knot);
  const double cubic = start + knot[1].slope_before - 2 * chord, square = chord - start - cubic;
  return (CurvePoint){knot->y + run * (start + t * (square + t * cubic)),
                      start + t * (2 * square + 3 * t * cubic)};
}

double curve_next_corner(const Curve *curve, double x) {
  return curve->formula ? INFINITY : knot_before(curve, x, LOOK_AHEAD)->next_corner;
}

double curve_end(const Curve *curve) {
  return curve->formula ? INFINITY : curve->knots[curve->count - 1].x;
}
