#include "geometry/section/fairing.h"

#include "base/error.h"
#include "exact/relations.h"
#include "geometry/polyline.h"
#include "geometry/section/corners.h"
#include "geometry/section/spline.h"

#include <stdlib.h>
#include <string.h>

// A smooth curve through scattered points: uniform cubic B-splines with a penalty on their third
// differences, weighted by generalised cross-validation. These are the P-splines of Eilers and Marx
// (Statistical Science 11, 1996).

enum { MAX_SPANS = 64, MAX_SIZE = MAX_SPANS + 3, BAND = 4, MIN_SMOOTHED_POINTS = 12 };

// Symmetric: entry [r][d] is that of row r and column r - d.
typedef struct {
  double entry[MAX_SIZE][BAND];
} Banded;

typedef struct {
  int count, size;
  const double *parameters;
  const Point *points;
  Banded gram;
  Point moments[MAX_SIZE];
} Fit;

// The four B-splines that are not zero at point k. Returns the index of the first.
static int basis(const Fit *fit, int k, double values[BAND]) {
  const double *p = fit->parameters;
  const int spans = fit->size - 3;
  const double place = spans * (p[k] - p[0]) / (p[fit->count - 1] - p[0]);
  const int span = (int)fmax(0, fmin(place, spans - 1));
  const double t = place - span;
  const double u = 1 - t;
  values[0] = u * u * u / 6;
  values[1] = 2.0 / 3 - t * t * (1 - t / 2);
  values[2] = 2.0 / 3 - u * u * (1 - u / 2);
  values[3] = t * t * t / 6;
  return span;
}

static void add_square(Banded *matrix, int first, const double row[BAND], double weight) {
  for (int a = 0; a < BAND; a++)
    for (int b = 0; b <= a; b++) matrix->entry[first + a][a - b] += weight * row[a] * row[b];
}

static void factorise(Banded *matrix, int size) { // Cholesky, in place
  for (int r = 0; r < size; r++)
    for (int d = r < BAND ? r : BAND - 1; d >= 0; d--) {
      double sum = matrix->entry[r][d];
      for (int e = d + 1; e < BAND && e <= r; e++)
        sum -= matrix->entry[r][e] * matrix->entry[r - d][e - d];
      matrix->entry[r][d] = d > 0 ? sum / matrix->entry[r - d][0] : sqrt(sum);
    }
}

static void solve(const Banded *factor, int size, Point *values) {
  for (int r = 0; r < size; r++) {
    for (int d = 1; d < BAND && d <= r; d++) values[r] -= factor->entry[r][d] * values[r - d];
    values[r] /= factor->entry[r][0];
  }
  for (int r = size - 1; r >= 0; r--) {
    for (int d = 1; d < BAND && r + d < size; d++)
      values[r] -= factor->entry[r + d][d] * values[r + d];
    values[r] /= factor->entry[r][0];
  }
}

// The degrees of freedom: the trace of the matrix that maps the points to their smoothed values.
static double degrees_of_freedom(const Fit *fit, const Banded *factor) {
  double trace = 0;
  for (int c = 0; c < fit->size; c++) {
    Point column[MAX_SIZE] = {0};
    for (int d = 0; d < BAND; d++) {
      if (d <= c) column[c - d] = fit->gram.entry[c][d];
      if (c + d < fit->size) column[c + d] = fit->gram.entry[c + d][d];
    }
    solve(factor, fit->size, column);
    trace += creal(column[c]);
  }
  return trace;
}

// Returns the cross-validation score, from the residuals normal to the curve.
static double smooth_with(const Fit *fit, double penalty, Point *smoothed) {
  static const double third_difference[BAND] = {-1, 3, -3, 1};
  Banded factor = fit->gram;
  for (int first = 0; first + BAND <= fit->size; first++)
    add_square(&factor, first, third_difference, penalty);
  factorise(&factor, fit->size);
  Point coefficients[MAX_SIZE];
  memcpy(coefficients, fit->moments, sizeof coefficients);
  solve(&factor, fit->size, coefficients);
  double residuals = 0;
  for (int k = 0; k < fit->count; k++) {
    double values[BAND];
    const Point *c = coefficients + basis(fit, k, values);
    smoothed[k] = values[0] * c[0] + values[1] * c[1] + values[2] * c[2] + values[3] * c[3];
    residuals += pow(cross(unit(c[2] - c[1]), fit->points[k] - smoothed[k]), 2);
  }
  // Each degree of freedom counts as 1.5, or the best score would sometimes hardly smooth at all.
  return residuals / pow(fmax(fit->count - 1.5 * degrees_of_freedom(fit, &factor), 1e-3), 2);
}

// The smoothed curve at each of the ascending `parameters`. With too few points, they are copied.
static void smooth_points(int count, const double *parameters, const Point *points,
                          Point *smoothed) {
  memcpy(smoothed, points, (size_t)count * sizeof *points);
  if (count < MIN_SMOOTHED_POINTS) return;
  Fit fit = {.count = count,
             .size = 3 + (count / 2 < MAX_SPANS ? count / 2 : MAX_SPANS),
             .parameters = parameters,
             .points = points};
  for (int k = 0; k < count; k++) {
    double values[BAND];
    const int first = basis(&fit, k, values);
    add_square(&fit.gram, first, values, 1);
    for (int a = 0; a < BAND; a++) fit.moments[first + a] += values[a] * points[k];
  }
  double best = 1;
  double lowest = INFINITY;
  for (int power = -8; power <= 20; power++) {
    const double score = smooth_with(&fit, ldexp(1, power), smoothed);
    if (score < lowest) best = ldexp(1, power);
    lowest = fmin(lowest, score);
  }
  (void)smooth_with(&fit, best, smoothed);
}

enum { MIN_POINTS = 40, MIN_ZIGZAGS = 8 };
static const double widest_scatter = 0.003; // of the chord; more than this is shape, not noise

// Counts the places where the line bends one way and at once the other. A designed section has few.
static int count_zigzags(const PointList *points) {
  int count = 0;
  for (int k = 1; k + 2 < points->count; k++) {
    const double first = loop_turn(points, k);
    const double second = loop_turn(points, k + 1);
    count += first * second < 0 && fmin(fabs(first), fabs(second)) > to_radians(0.5);
  }
  return count;
}

static int compare_doubles(const void *a, const void *b) {
  return (*(const double *)a > *(const double *)b) - (*(const double *)a < *(const double *)b);
}

// The noise's standard deviation, from the median of the fourth differences normal to the line. The
// squares of their weights add up to 70, and the median absolute value of a normal variate is
// 0.6745 standard deviations.
static double scatter(const PointList *points, double *work) {
  const int count = points->count - 4;
  for (int k = 0; k < count; k++) {
    const Point *at = points->at + k;
    work[k] = fabs(cross(unit(at[4] - at[0]), at[0] - 4 * at[1] + 6 * at[2] - 4 * at[3] + at[4]));
  }
  qsort(work, (size_t)count, sizeof *work, compare_doubles);
  return work[count / 2] / (0.6745 * sqrt(70));
}

// Points closer than `spacing` give no reliable direction, so each such run, from point `end` up to
// point `nose`, is replaced by its mean.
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

// Returns the largest distance that a point moved normal to the line.
static double smooth_pieces(Outline *knots, double noise, double *parameters, Point *smoothed) {
  PointList *points = &knots->points;
  const int last = points->count - 1;
  mark_corners(points, knots->nose, knots->corner);
  for (int k = 1; k < last; k++) { // noise alone can make a slight corner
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
  // A sharp edge may be left slightly open, and is then closed gradually, as a blunt one is.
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
