#include "geometry/curve_knots.h"

#include "base/allocate.h"
#include "base/error.h"
#include "geometry/section/corners.h"

#include <stdlib.h>

enum { WINDOW = 5, FEWEST_WINDOWS = 16 };
// Of the length: a wider scatter than this is shape, and a narrower one than that is round-off.
static const double widest_tolerance = 2.5e-3, least_tolerance = 1e-13;

// The fourth divided difference, scaled so that noise of one size gives it that size.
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

static int by_size(const void *first, const void *second) {
  const double a = *(const double *)first, b = *(const double *)second;
  return (a > b) - (a < b);
}

// Six standard deviations of the noise, which level stretches do not show. The median size of a
// normal variate is 0.6745 of one.
static int find_tolerance(const Knot *knots, int total, double *tolerance) {
  const double length = knots[total - 1].x;
  double *sizes = NULL;
  TRY(ALLOCATE(total, &sizes));
  size_t count = 0;
  for (int k = 0; k + WINDOW <= total; k++)
    if (knots[k].y != knots[k + WINDOW - 1].y) sizes[count++] = roughness(&knots[k]);
  qsort(sizes, count, sizeof *sizes, by_size);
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

// The thinning of Douglas and Peucker (1973). `line` keeps each point's place among all the knots.
static void thin(const Knot *knots, int total, double tolerance, int *pending, PointList *kept) {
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

// A piece this much longer than the next is a cylinder or flat given by its ends; a curve through
// it would bulge.
static bool is_ruled(Point piece, Point beside) {
  return creal(piece) >= (cimag(piece) == 0 ? 2 : 4) * creal(beside);
}

static void find_corners(const PointList *kept, double tolerance, bool *corner) {
  const int last = kept->count - 1;
  mark_corners(kept, 0, corner);
  for (int k = 1; k < last; k++) {
    const Point before = kept->at[k] - kept->at[k - 1], after = kept->at[k + 1] - kept->at[k];
    const double bend = fabs(cimag(after) / creal(after) - cimag(before) / creal(before));
    // Thinning leaves a smooth curve bending by at most 8 tolerances over a piece.
    if (kept->line[k + 1] - kept->line[k] > 1 && kept->line[k] - kept->line[k - 1] > 1)
      corner[k] = bend * fmin(creal(before), creal(after)) > 12 * tolerance;
  }
  for (int k = 0; k < last; k++) {
    const Point *at = kept->at + k, piece = at[1] - at[0];
    if ((k > 0 && is_ruled(piece, at[0] - at[-1])) ||
        (k + 1 < last && is_ruled(piece, at[2] - at[1])))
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
    thin(knots, *count, tolerance, pending, &kept);
    find_corners(&kept, tolerance, corner);
    for (int k = 0; k < kept.count; k++) knots[k] = knots[kept.line[k]];
    *count = kept.count;
  }
  free(pending);
  points_release(&kept);
  return code;
}
