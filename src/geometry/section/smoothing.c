#include "geometry/section/smoothing.h"

#include <string.h>

enum { MAX_SPANS = 64, MAX_SIZE = MAX_SPANS + 3, BAND = 4, MIN_POINTS = 12 };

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

// The four B-splines that are not zero at point k; returns the first's number.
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

// The trace of the matrix that takes the points to their smoothed values.
static double freedoms(const Fit *fit, const Banded *factor) {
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

// Returns the cross-validation score, from the misses across the curve.
static double smooth_with(const Fit *fit, double penalty, Point *smoothed) {
  static const double third_difference[BAND] = {-1, 3, -3, 1};
  Banded factor = fit->gram;
  for (int first = 0; first + BAND <= fit->size; first++)
    add_square(&factor, first, third_difference, penalty);
  factorise(&factor, fit->size);
  Point coefficients[MAX_SIZE];
  memcpy(coefficients, fit->moments, sizeof coefficients);
  solve(&factor, fit->size, coefficients);
  double misses = 0;
  for (int k = 0; k < fit->count; k++) {
    double values[BAND];
    const Point *c = coefficients + basis(fit, k, values);
    smoothed[k] = values[0] * c[0] + values[1] * c[1] + values[2] * c[2] + values[3] * c[3];
    misses += pow(cross(unit(c[2] - c[1]), fit->points[k] - smoothed[k]), 2);
  }
  // Each freedom counts for more than one, or the score now and then hardly smooths at all.
  return misses / pow(fmax(fit->count - 1.5 * freedoms(fit, &factor), 1e-3), 2);
}

void smooth_points(int count, const double *parameters, const Point *points, Point *smoothed) {
  memcpy(smoothed, points, (size_t)count * sizeof *points);
  if (count < MIN_POINTS) return;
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
