// Conformal coordinates xi + i eta round a body of revolution. The wall is eta = 0, and the axis
// ahead is xi = 0. An open map has parabolic coordinates, bent round the body, whose base is at
// xi = 1. A closed one has elliptic ones, and xi = pi / 2 is the rest of the sting or of the axis.
#ifndef OGIVE_MESH_GENERATE_CONTOUR_MAP_H
#define OGIVE_MESH_GENERATE_CONTOUR_MAP_H

#include "geometry/revolved/contour.h"
#include "mesh/generate/zipper_map.h"

// A place where the map meets the wall exactly.
typedef struct {
  Point at;
  double arc, xi;
  double corner; // how far the wall turns away from the axis here, if it does so at once
} WallStake;

typedef struct {
  ZipperMap zipper;
  bool closed;
  double scale; // the place of xi = 1, or of pi / 2 if closed, in the zipper's half-plane
  int count, base;
  WallStake *stakes; // from the nose to the end of the sting; stakes[base] ends the body
} ContourMap;

// The wall runs on for `sting` behind the body. The map is closed there if it has a further
// `reach`. On failure too, it must be released.
int contour_map_create(const Contour *contour, double sting, double reach, ContourMap *map);
void contour_map_release(ContourMap *map);
// Replaces coordinates by their points. None depends on the others.
void contour_map_apply(const ContourMap *map, int count, Point *points);

#endif
