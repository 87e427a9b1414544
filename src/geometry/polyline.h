// Measures of a section's polyline, which runs from the lower trailing edge around the nose to the
// upper trailing edge.
#ifndef OGIVE_GEOMETRY_POLYLINE_H
#define OGIVE_GEOMETRY_POLYLINE_H

#include "geometry/points.h"

// The point with the least x; among equals, the one nearest y = 0.
int foremost_point(const PointList *points);
// The tip of the nose, which droops below the foremost point on a cambered section.
int nose_point(const PointList *points);
bool is_symmetric(const PointList *points);

// The focus of the parabola that fits the end of the section at point `tip`. It lies half a radius
// inside a round end, and at a sharp one. A square-root map about it flattens that end. With tip =
// 0, the line must be closed.
Point end_focus(const PointList *points, int tip);

// The square root of `square` that lies nearer to `previous`.
static inline Point root_near(Point square, Point previous) {
  const Point root = csqrt(square);
  return dot(root, previous) < 0 ? -root : root;
}

// Finds two segments that cross, by their first points.
bool find_crossing(const PointList *points, int *first, int *second);

// An iterator over the points that have the other surface directly above or below them.
typedef struct {
  const PointList *points;
  int nose;
  int at, facing;
} SurfaceWalk;

SurfaceWalk surface_walk(const PointList *points);
// Moves walk->at to the next such point, and gives the upper y minus the lower y there.
bool surface_walk_next(SurfaceWalk *walk, double *thickness);
// The maximum thickness, measured along y. Unless that is 0, sets *x to where it is first reached.
double greatest_thickness(const PointList *points, double *x);
double thickness_at(const PointList *points, double x);

#endif
