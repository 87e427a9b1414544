// A wedge or cone of length 1 on a long sting, for a stream so near Mach 1 that its shock stands
// too far off for a grid to follow. The grid wraps the apex, and has a far field all round.
#ifndef OGIVE_MESH_GENERATE_STING_GRID_H
#define OGIVE_MESH_GENERATE_STING_GRID_H

#include "mesh/core/structured_grid.h"

// Gives its recipe and boundaries to a grid whose cell counts are set. `slope` is the wall's.
int sting_grid(double slope, Grid *grid);

#endif
