// The grids of a wedge or cone: a ramp under an attached shock, a grid inside a detached bow shock,
// or near Mach 1 a far field.
#ifndef OGIVE_MESH_GENERATE_2D_WEDGE_GRID_H
#define OGIVE_MESH_GENERATE_2D_WEDGE_GRID_H

#include "mesh/core/grid_request.h"
#include "mesh/core/structured_grid.h"

int wedge_grid(const GridRequest *request, Grid *grid);

#endif
