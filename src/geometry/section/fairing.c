#include "geometry/section/fairing.h"

#include "base/error.h"
#include "exact/relations.h"
#include "geometry/polyline.h"
#include "geometry/section/corners.h"
#include "geometry/section/smoothing.h"
#include "geometry/section/spline.h"

#include <stdlib.h>
#include <string.h>

enum { MIN_POINTS = 40, MIN_ZIGZAGS = 8 };
static const double widest_scatter = 0.003; // of the chord; more than this is shape, not noise

// Places where the line bends one way and at once the other, which no designed section does often.
static int count_zigzags(const PointList *points) {
  int count = 0;
  for (int k = 1; k + 2 < points->count; k++) {
    const double first = loop_turn(points, k);
    const double second = loop_turn(points, k + 1);
    count += first * second < 0 && fmin(fabs(first), fabs(second)) > to_radians(0.5);
  }
  return count;
}

static int by_size(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

// The noise's standard deviation, from the median of the fourth differences across the line. Their
// weights' squares add up to 70, and the median size of a normal variate is 0.6745 deviations.
static double scatter(const PointList *points, double *work) {
  const int count = points->count - 4;
  for (int k = 0; k < count; k++) {
    const Point *at = points->at + k;
    work[k] = fabs(cross(unit(at[4] - at[0]), at[0] - 4 * at[1] + 6 * at[2] - 4 * at[3] + at[4]));
  }
  qsort(work, (size_t)count, sizeof *work, by_size);
  return work[count / 2] / (0.6745 * sqrt(70));
}

// Points closer than `spacing` give no direction; each such run, from the end up to point `nose`,
// becomes its mean.
static void merge_side(const PointList *points, int end, int nose, double spacing,
                       PointList *merged) {
  const int step = end < nose ? 1 : -1;
  points_add(merged, points->at[end], points->line[end]);
  Point sum = 0;
  int run = 0;
  for (int k = end + step; k != nose; k += step) {
    sum += points->at[k];
    run++;
    if (distance(sum / run, merged->at[merged->count - 1]) < spacing) continue;
    if (distance(sum / run, points->at[nose]) < spacing) break;
    points_add(merged, sum / run, points->line[k]);
    sum = run = 0;
  }
}

static int merge_crowded(const Outline *knots, double spacing, Outline *merged) {
  const PointList *points = &knots->points;
  *merged = *knots;
  merged->corner = calloc((size_t)points->count, sizeof *merged->corner);
  TRY(points_create(points->count, &merged->points));
  if (!merged->corner) return FAILURE(ERROR_SYSTEM, "out of memory for the section");
  merge_side(points, 0, knots->nose, spacing, &merged->points);
  merged->nose = merged->points.count;
  points_add(&merged->points, points->at[knots->nose], points->line[knots->nose]);
  merge_side(points, points->count - 1, knots->nose, spacing, &merged->points);
  points_reverse(&merged->points, merged->nose + 1, merged->points.count);
  return 0;
}

// Returns how far the furthest point moved across the line.
static double smooth_pieces(Outline *knots, double noise, double *parameters, Point *smoothed) {
  PointList *points = &knots->points;
  const int last = points->count - 1;
  mark_corners(points, knots->nose, knots->corner);
  for (int k = 1; k < last; k++) { // the noise alone can make a slight one
    const Point *at = points->at + k;
    const double side = fmin(distance(at[-1], at[0]), distance(at[0], at[1]));
    knots->corner[k] &= fabs(loop_turn(points, k)) * side > 15 * noise;
  }
  spline_parameters(points, knots->nose, !knots->corner[knots->nose], !knots->sharp_tail,
                    parameters);
  for (int first = 0, k = 1; k <= last; k++) {
    if (k < last && !knots->corner[k]) continue;
    const Point joint = smoothed[first];
    smooth_points(k - first + 1, parameters + first, points->at + first, smoothed + first);
    if (first > 0) smoothed[first] = (smoothed[first] + joint) / 2;
    first = k;
  }
  // A sharp edge may be left open by a hair, and is then closed gradually as a blunt one is.
  if (!knots->sharp_tail) smoothed[0] = smoothed[last] = (smoothed[0] + smoothed[last]) / 2;
  double moved = 0;
  for (int k = 1; k < last; k++)
    moved = fmax(moved,
                 fabs(cross(unit(smoothed[k + 1] - smoothed[k - 1]), smoothed[k] - points->at[k])));
  memcpy(points->at, smoothed, (size_t)points->count * sizeof *smoothed);
  return moved;
}

int fair_knots(Outline *knots, bool *faired, char notes[NOTES_SIZE]) {
  *faired = false;
  const int count = knots->points.count;
  if (count < MIN_POINTS || count_zigzags(&knots->points) < MIN_ZIGZAGS) return 0;
  double *reals = calloc((size_t)count, sizeof *reals);
  Point *smoothed = calloc((size_t)count, sizeof *smoothed);
  int code = reals && smoothed ? 0 : FAILURE(ERROR_SYSTEM, "out of memory for the section");
  const double noise = code == 0 ? scatter(&knots->points, reals) : 0;
  Outline trial = {0};
  if (noise > 1e-6 && noise < widest_scatter) {
    code = merge_crowded(knots, fmin(15 * noise, 0.01), &trial);
    const double moved = code == 0 ? smooth_pieces(&trial, noise, reals, smoothed) : INFINITY;
    // A larger move would take out a step or a notch that belongs to the shape.
    *faired = moved < 8 * noise;
    if (*faired) {
      notes_add(notes,
                "%sthe points scatter by %.1e of the chord, and are smoothed; none moves "
                "more than %.1e",
                warning_if(moved > 1e-3), noise, moved);
      const Outline rough = *knots;
      *knots = trial;
      trial = rough;
    }
  }
  outline_release(&trial);
  free(reals);
  free(smoothed);
  return code;
}
