// Conformal coordinates xi + i eta around a body of revolution. The wall is eta = 0, and the axis
// ahead is xi = 0. An open map has parabolic coordinates, bent around the body, with the base at xi
// = 1. A closed map has elliptic coordinates, and xi = pi / 2 is the rest of the sting or axis.
#ifndef OGIVE_MESH_GENERATE_REVOLVED_CONTOUR_MAP_H
#define OGIVE_MESH_GENERATE_REVOLVED_CONTOUR_MAP_H

#include "geometry/revolved/contour.h"
#include "mesh/generate/maps/zipper_map.h"

// An anchor is a point at which the map meets the wall exactly.
typedef struct {
  Point at;
  double arc, xi;
  double corner; // at a corner, the angle by which the wall turns away from the axis
} WallAnchor;

typedef struct {
  ZipperMap zipper;
  bool closed;
  double scale; // the position of xi = 1, or of pi / 2 if closed, in the zipper's half-plane
  int count, base;
  WallAnchor *anchors; // from the nose to the end of the sting; anchors[base] ends the body
} ContourMap;

// The wall continues for a length `sting` behind the body. If `reach` is positive, the map is
// closed there, and stays valid for that further distance. Release it even on failure.
int contour_map_create(const Contour *contour, double sting, double reach, ContourMap *map);
void contour_map_release(ContourMap *map);
// Replaces coordinates by their points. Each is independent of the others.
void contour_map_apply(const ContourMap *map, int count, Point *points);

#endif
