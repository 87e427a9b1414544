// A smooth curve through scattered points: uniform cubic B-splines with a penalty on their third
// differences, weighted by generalised cross-validation. These are the P-splines of Eilers and Marx
// (Statistical Science 11, 1996).
#ifndef OGIVE_GEOMETRY_SECTION_SMOOTHING_H
#define OGIVE_GEOMETRY_SECTION_SMOOTHING_H

#include "geometry/points.h"

// The curve's value at each of the rising `parameters`. Too few points are copied as they are.
void smooth_points(int count, const double *parameters, const Point *points, Point *smoothed);

#endif
