// A conformal map from the upper half-plane to the region above the negative x axis and a wall that
// runs from the origin to large x. It is the geodesic form of the zipper algorithm (Marshall and
// Rohde, SIAM J. Numer. Anal. 45, 2007): a chain of square roots, one for each wall point, found
// without iteration however the wall bends. It is smooth between the points, so they must cluster
// towards each corner.
#ifndef OGIVE_MESH_GENERATE_MAPS_ZIPPER_MAP_H
#define OGIVE_MESH_GENERATE_MAPS_ZIPPER_MAP_H

#include "geometry/points.h"

typedef struct {
  double height, lean; // |a|^2 / Im a and Re a / |a|^2, for the tip a of the arc that is opened
} ZipperStep;

typedef struct {
  int count;
  ZipperStep *steps;
  double last_lean, nose;
} ZipperMap;

// Creates the map, and gives each wall point's position on the positive real axis; the first, at
// the origin, has 0. Release the map even on failure.
int zipper_create(int count, const Point *wall, double *places, ZipperMap *map);
void zipper_release(ZipperMap *map);
// Replaces points of the half-plane by their images. Each is independent of the others.
void zipper_apply(const ZipperMap *map, int count, Point *points);

#endif
