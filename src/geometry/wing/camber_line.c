#include "geometry/wing/camber_line.h"

#include "base/allocate.h"
#include "base/error.h"
#include "geometry/curve.h"
#include "geometry/section/naca.h"

#include <stdlib.h>

// The points up to the nose, for as long as x falls.
static int first_side_count(const PointList *points) {
  int count = 1;
  while (count < points->count && creal(points->at[count]) < creal(points->at[count - 1])) count++;
  return count;
}

bool is_camber_line(const PointList *points) {
  if (points->count < 3) return false;
  const Point tail = points->at[0], nose = points->at[first_side_count(points) - 1];
  const Box box = points_box(points->at, points->count);
  const double chord = box.x_max - box.x_min;
  return creal(tail - nose) > 0.999 * chord &&
         distance(tail, points->at[points->count - 1]) < COARSEST_ROUNDING * chord &&
         fabs(loop_area(points)) < 2e-4 * chord * chord;
}

// At unit chord, with the nose at the origin.
static int fit_line(const PointList *points, Curve *line) {
  const int count = first_side_count(points);
  const Point nose = points->at[count - 1];
  const double chord = creal(points->at[0] - nose);
  double *x = NULL;
  bool *corner = NULL;
  int code = ALLOCATE(2 * count, &x);
  if (code == 0) code = ALLOCATE(count, &corner);
  for (int k = 0; code == 0 && k < count; k++) {
    const Point at = (points->at[count - 1 - k] - nose) / chord;
    x[k] = creal(at);
    x[count + k] = cimag(at);
    corner[k] = k == 0 || k == count - 1;
  }
  if (code == 0) code = curve_through_exact(count, x, x + count, corner, line);
  free(x);
  free(corner);
  return code;
}

int camber_line_thicken(PointList *points, const char *naca) {
  Curve line = {0};
  int code = fit_line(points, &line);
  points_release(points);
  if (code == 0) code = naca_points(naca, points);
  for (int k = 0; code == 0 && k < points->count; k++)
    points->at[k] += I * curve_at(&line, creal(points->at[k]), LOOK_AHEAD).y;
  curve_destroy(&line);
  return code;
}
