// Clusters the rows of a built-in 2D grid towards the wall, to resolve a boundary layer.
#ifndef OGIVE_MESH_GENERATE_BOUNDARY_LAYER_GRID_H
#define OGIVE_MESH_GENERATE_BOUNDARY_LAYER_GRID_H

#include "mesh/core/grid_request.h"

// Wraps the grid's recipe. Destroy the grid on failure too.
int boundary_layer_grid(const GridRequest *request, Grid *grid);

#endif
