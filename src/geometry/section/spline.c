#include "geometry/section/spline.h"

#include "base/error.h"
#include "geometry/polyline.h"

#include <stdlib.h>

enum { SIDE_SAMPLES = 1024 };

typedef struct {
  const Outline *knots;
  double *p;
  Point *leaving, *arriving; // slopes at the two ends of each segment
  double *pivots;
} Spline;

// With w = sqrt(z - focus), which opens a parabola into a straight line, |dw| = |dz| / |w0 + w1|.
void spline_parameters(const PointList *points, int nose, bool round_nose, bool round_tail,
                       double *parameters) {
  const Point *at = points->at;
  const bool round[] = {round_nose, round_tail};
  const Point focus[] = {end_focus(points, nose), round_tail ? end_focus(points, 0) : 0};
  Point root[] = {csqrt(at[0] - focus[0]), csqrt(at[0] - focus[1])};
  parameters[0] = 0;
  for (int k = 1; k < points->count; k++) {
    double step = distance(at[k], at[k - 1]);
    for (int end = 0; end < 2; end++) {
      const Point next = root_near(at[k] - focus[end], root[end]);
      if (round[end]) step /= fmax(distance(next, -root[end]), 1e-9);
      root[end] = next;
    }
    parameters[k] = parameters[k - 1] + fmax(step, 1e-12);
  }
}

static Point secant(const Spline *spline, int k) {
  const Point *at = spline->knots->points.at;
  return (at[k + 1] - at[k]) / (spline->p[k + 1] - spline->p[k]);
}

// Equal second derivatives either side of a knot give, with h the steps and d the secants,
//   h1 s[k-1] + 2 (h0 + h1) s[k] + h0 s[k+1] = 3 (h1 d0 + h0 d1).
// Each end segment is a parabola, whose two slopes add up to twice its secant.
static void fit_piece(Spline *spline, int first, int last) {
  Point *slope = spline->leaving;
  double *upper = spline->pivots;
  if (last == first + 1) {
    slope[first] = spline->arriving[first] = secant(spline, first);
    return;
  }
  upper[first] = 1;
  slope[first] = 2 * secant(spline, first);
  for (int k = first + 1; k < last; k++) {
    const double before = spline->p[k] - spline->p[k - 1];
    const double after = spline->p[k + 1] - spline->p[k];
    const double pivot = 2 * (before + after) - after * upper[k - 1];
    upper[k] = before / pivot;
    slope[k] =
        (3 * (after * secant(spline, k - 1) + before * secant(spline, k)) - after * slope[k - 1]) /
        pivot;
  }
  Point next = (2 * secant(spline, last - 1) - slope[last - 1]) / (1 - upper[last - 1]);
  for (int k = last - 1; k >= first; k--) {
    spline->arriving[k] = next;
    slope[k] -= upper[k] * next;
    next = slope[k];
  }
}

static void fit(Spline *spline, double tension) {
  const Outline *knots = spline->knots;
  const int last = knots->points.count - 1;
  spline_parameters(&knots->points, knots->nose, !knots->corner[knots->nose], !knots->sharp_tail,
                    spline->p);
  for (int first = 0, k = 1; k <= last; k++) {
    if (k < last && !knots->corner[k]) continue;
    fit_piece(spline, first, k);
    first = k;
  }
  if (!knots->sharp_tail)
    spline->leaving[0] = spline->arriving[last - 1] =
        (spline->leaving[0] + spline->arriving[last - 1]) / 2;
  for (int k = 0; k < last; k++) {
    spline->leaving[k] += tension * (secant(spline, k) - spline->leaving[k]);
    spline->arriving[k] += tension * (secant(spline, k) - spline->arriving[k]);
  }
}

// Hermite's cubic, as the chord plus a bulge that gives it the two end slopes.
static Point evaluate(const Spline *spline, int k, double p) {
  const Point *at = spline->knots->points.at;
  const double width = spline->p[k + 1] - spline->p[k];
  const double t = (p - spline->p[k]) / width;
  const Point chord = at[k + 1] - at[k];
  const Point bulge =
      (1 - t) * (width * spline->leaving[k] - chord) - t * (width * spline->arriving[k] - chord);
  return at[k] + t * chord + t * (1 - t) * bulge;
}

static void add_knot(const Outline *knots, int k, Outline *samples) {
  outline_add(samples, knots->points.at[k], knots->points.line[k], knots->corner[k]);
}

// Every corner is a sample, and no other sample crowds it.
static void sample_side(const Spline *spline, int first, int last, Outline *samples) {
  const Outline *knots = spline->knots;
  const double length = spline->p[last] - spline->p[first];
  int k = first;
  for (int s = 1; s <= SIDE_SAMPLES; s++) {
    const double phase = M_PI * s / SIDE_SAMPLES;
    const double p = spline->p[first] + length * (1 - cos(phase)) / 2;
    const double clearance = 0.25 * length * sin(phase) * M_PI / 2 / SIDE_SAMPLES;
    while (k + 1 < last && p >= spline->p[k + 1])
      if (knots->corner[++k]) add_knot(knots, k, samples);
    if (s == SIDE_SAMPLES || (knots->corner[k] && p - spline->p[k] < clearance) ||
        (knots->corner[k + 1] && spline->p[k + 1] - p < clearance))
      continue;
    points_add(&samples->points, evaluate(spline, k, p), knots->points.line[k]);
  }
  add_knot(knots, last, samples);
}

int spline_sample(const Outline *knots, double tension, Outline *samples) {
  const int count = knots->points.count;
  TRY(outline_reserve(knots, 2 * SIDE_SAMPLES + count, samples));
  double *reals = calloc(2 * (size_t)count, sizeof *reals);
  Point *slopes = calloc(2 * (size_t)count, sizeof *slopes);
  const bool allocated = reals && slopes;
  if (allocated) {
    Spline spline = {knots, reals, slopes, slopes + count, reals + count};
    fit(&spline, tension);
    add_knot(knots, 0, samples);
    sample_side(&spline, 0, knots->nose, samples);
    samples->nose = samples->points.count - 1;
    sample_side(&spline, knots->nose, count - 1, samples);
  }
  free(reals);
  free(slopes);
  return allocated ? 0 : FAILURE(ERROR_SYSTEM, "out of memory for the section's spline");
}
