// One surface of a file's body, as a curve to march along.
#ifndef OGIVE_FORMATS_BODY_SURFACE_CURVE_H
#define OGIVE_FORMATS_BODY_SURFACE_CURVE_H

#include "geometry/curve.h"
#include "geometry/points.h"

typedef struct {
  const char *path;
  const PointList *points;
  int first, last; // the nose, at the origin, and the tail
  double up;       // -1 measures it downward
  bool revolved;
} Surface;

// Refuses a blunt nose or a step. On failure too, the curve must be destroyed.
int surface_curve(const Surface *surface, Curve *curve);

#endif
