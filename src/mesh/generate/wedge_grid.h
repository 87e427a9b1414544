// The grid of a wedge, or of a cone if the grid is axisymmetric.
#ifndef OGIVE_MESH_GENERATE_WEDGE_GRID_H
#define OGIVE_MESH_GENERATE_WEDGE_GRID_H

#include "mesh/core/grid_request.h"

int wedge_grid(const GridRequest *request, Grid *grid);

#endif
