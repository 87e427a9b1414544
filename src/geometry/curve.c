#include "geometry/curve.h"

#include "base/allocate.h"
#include "base/error.h"
#include "geometry/section/corners.h"

#include <math.h>
#include <stdlib.h>

enum { WINDOW = 5, FEWEST_WINDOWS = 16 };
// As fractions of the length: scatter above the first is shape, and below the second is round-off.
static const double widest_tolerance = 2.5e-3, least_tolerance = 1e-13;

// The fourth divided difference, scaled so that it is as large as the noise in the points.
static double roughness(const Knot *at) {
  double sum = 0, norm = 0;
  for (int k = 0; k < WINDOW; k++) {
    double weight = 1;
    for (int other = 0; other < WINDOW; other++)
      if (other != k) weight *= (at[WINDOW - 1].x - at->x) / (at[k].x - at[other].x);
    sum += weight * (at[k].y - at->y);
    norm = hypot(norm, weight);
  }
  return isfinite(sum) ? fabs(sum) / norm : 0;
}

static int compare_doubles(const void *first, const void *second) {
  const double a = *(const double *)first, b = *(const double *)second;
  return (a > b) - (a < b);
}

// Six standard deviations of the noise, estimated away from level stretches, which show none. The
// median absolute value of a normal variate is 0.6745 standard deviations.
static int find_tolerance(const Knot *knots, int total, double *tolerance) {
  const double length = knots[total - 1].x;
  double *sizes = NULL;
  TRY(ALLOCATE(total, &sizes));
  size_t count = 0;
  for (int k = 0; k + WINDOW <= total; k++)
    if (knots[k].y != knots[k + WINDOW - 1].y) sizes[count++] = roughness(&knots[k]);
  qsort(sizes, count, sizeof *sizes, compare_doubles);
  const double scatter = count >= FEWEST_WINDOWS ? 6 * sizes[count / 2] / 0.6745 : 0;
  *tolerance = fmax(scatter < widest_tolerance * length ? scatter : 0, least_tolerance * length);
  free(sizes);
  return 0;
}

// The knot furthest from the chord between two others, or `first` if all are within the tolerance.
static int furthest_between(const Knot *knots, int first, int last, double tolerance) {
  const double slope = (knots[last].y - knots[first].y) / (knots[last].x - knots[first].x);
  int furthest = first;
  for (int k = first + 1; k < last; k++) {
    const double gap = fabs(knots[k].y - knots[first].y - slope * (knots[k].x - knots[first].x));
    if (gap > tolerance) furthest = k;
    tolerance = fmax(tolerance, gap);
  }
  return furthest;
}

// The line simplification of Douglas and Peucker (1973). `line` records each kept point's index
// among all the knots.
static void simplify(const Knot *knots, int total, double tolerance, int *pending,
                     PointList *kept) {
  int depth = 0;
  pending[depth++] = total - 1;
  points_add(kept, point(knots->x, knots->y), 0);
  while (depth > 0) {
    const int first = kept->line[kept->count - 1], last = pending[depth - 1];
    const int split = furthest_between(knots, first, last, tolerance);
    if (split != first) {
      pending[depth++] = split;
    } else {
      points_add(kept, point(knots[last].x, knots[last].y), last);
      depth--;
    }
  }
}

// A segment this much longer than its neighbour is a cylinder or a flat given only by its ends. A
// curve through it would bulge.
static bool is_long_straight(Point piece, Point beside) {
  return creal(piece) >= (cimag(piece) == 0 ? 2 : 4) * creal(beside);
}

static void find_corners(const PointList *kept, double tolerance, bool *corner) {
  const int last = kept->count - 1;
  mark_corners(kept, 0, corner);
  for (int k = 1; k < last; k++) {
    const Point before = kept->at[k] - kept->at[k - 1], after = kept->at[k + 1] - kept->at[k];
    const double bend = fabs(cimag(after) / creal(after) - cimag(before) / creal(before));
    // After simplification, a smooth curve bends by at most 8 tolerances over a segment.
    if (kept->line[k + 1] - kept->line[k] > 1 && kept->line[k] - kept->line[k - 1] > 1)
      corner[k] = bend * fmin(creal(before), creal(after)) > 12 * tolerance;
  }
  for (int k = 0; k < last; k++) {
    const Point *at = kept->at + k, piece = at[1] - at[0];
    if ((k > 0 && is_long_straight(piece, at[0] - at[-1])) ||
        (k + 1 < last && is_long_straight(piece, at[2] - at[1])))
      corner[k] = corner[k + 1] = true;
  }
  corner[0] = corner[last] = true;
}

int choose_knots(Knot *knots, int *count, bool *corner) {
  double tolerance = 0;
  TRY(find_tolerance(knots, *count, &tolerance));
  PointList kept;
  int *pending = NULL;
  int code = points_create(*count, &kept);
  if (code == 0) code = ALLOCATE(*count, &pending);
  if (code == 0) {
    simplify(knots, *count, tolerance, pending, &kept);
    find_corners(&kept, tolerance, corner);
    for (int k = 0; k < kept.count; k++) knots[k] = knots[kept.line[k]];
    *count = kept.count;
  }
  free(pending);
  points_release(&kept);
  return code;
}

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

// The length of the straight nose or, on a curved nose, a length over which it is nearly straight.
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
