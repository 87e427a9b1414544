// The map of the ellipse from x = 0 to 1: Joukowski's, z = ((a + b) w + (a - b) / w) / 2 about its
// centre. The rays and rings are the lines of elliptic coordinates.
#ifndef OGIVE_MESH_GENERATE_MAPS_ELLIPSE_MAP_H
#define OGIVE_MESH_GENERATE_MAPS_ELLIPSE_MAP_H

#include "mesh/generate/maps/conformal_map.h"

int ellipse_map(double thickness, ConformalMap *map);

#endif
