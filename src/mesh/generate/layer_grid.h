// A built-in 2D grid, with its rows drawn in to the wall to resolve a boundary layer.
#ifndef OGIVE_MESH_GENERATE_LAYER_GRID_H
#define OGIVE_MESH_GENERATE_LAYER_GRID_H

#include "mesh/core/grid_request.h"

// Wraps the grid's recipe. On failure the grid is as it was.
int layer_grid(const GridRequest *request, Grid *grid);

#endif
