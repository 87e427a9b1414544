// A conformal map from the outside of the unit circle to the outside of a body. A point is given by
// `turn`, its angle in revolutions clockwise from the trailing edge, and `height`, the logarithm of
// its radius. Equal steps in 2 pi turn and in height make square cells.
#ifndef OGIVE_MESH_GENERATE_MAPS_CONFORMAL_MAP_H
#define OGIVE_MESH_GENERATE_MAPS_CONFORMAL_MAP_H

#include "geometry/points.h"
#include "mesh/generate/pins.h"

enum { MAP_MAX_CORNERS = PINNED_CORNERS };

typedef struct {
  double radius;    // far out, points lie radius * exp(height) from the body's centre
  double bluntness; // the thickness of the ellipse that has the same nose radius
  double nose;      // the turn of the nose
  bool symmetric;   // about y = 0, with the nose at half a turn
  int corner_count;
  double corners[MAP_MAX_CORNERS]; // turns that need a node, ascending, strictly inside (0, 1)

  // Computes the points at several heights on one ray. Each is independent of the others.
  void (*ray)(const void *shape, double turn, int count, const double *heights, Point *points);
  void *shape; // one allocation
} ConformalMap;

#endif
