// Measures of a line of points that runs from the lower trailing edge by the nose to the upper.
#ifndef OGIVE_GEOMETRY_POLYLINE_H
#define OGIVE_GEOMETRY_POLYLINE_H

#include "geometry/points.h"

// The first with the least x; the one nearest y = 0 among equals.
int foremost_point(const PointList *points);
// The tip of the nose, which droops below the foremost point on a cambered section.
int nose_point(const PointList *points);
bool is_symmetric(const PointList *points);

// The focus of the parabola that fits the end of the section at point `tip`: half the radius
// inside a round end, and next to a sharp one. A square root about it makes that end flat. With
// tip = 0, the line must be closed.
Point end_focus(const PointList *points, int tip);

// The square root of `square` that lies nearer to `previous`.
static inline Point root_near(Point square, Point previous) {
  const Point root = csqrt(square);
  return dot(root, previous) < 0 ? -root : root;
}

// Finds two segments that cross, by their first points.
bool find_crossing(const PointList *points, int *first, int *second);

// Visits each point that has the other surface straight above or below it.
typedef struct {
  const PointList *points;
  int nose;
  int at, facing;
} SurfaceWalk;

SurfaceWalk surface_walk(const PointList *points);
// Moves walk->at to the next such point, and gives the upper y less the lower there.
bool surface_walk_next(SurfaceWalk *walk, double *thickness);
// Along y; sets *x to where it begins, unless it is 0.
double greatest_thickness(const PointList *points, double *x);
double thickness_at(const PointList *points, double x);

#endif
