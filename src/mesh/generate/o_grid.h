// The whole O-grid of a conformal map, or the upper half of an axisymmetric one.
#ifndef OGIVE_MESH_GENERATE_O_GRID_H
#define OGIVE_MESH_GENERATE_O_GRID_H

#include "mesh/core/grid_request.h"
#include "mesh/generate/conformal_map.h"

// The height over the width that the wall cells should have.
double wall_aspect(const GridRequest *request, const ConformalMap *map, const Grid *grid);
// The default far field is 100 times `size`. Takes the map over, on failure too.
int o_grid(const GridRequest *request, ConformalMap map, double size, Grid *grid);

#endif
