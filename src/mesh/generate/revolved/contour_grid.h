// The grid around a body of revolution, from the axis ahead of it to the end of its sting, or to
// the axis behind a closed tail. Its outer boundary is a far field, or else just contains the
// shocks.
#ifndef OGIVE_MESH_GENERATE_REVOLVED_CONTOUR_GRID_H
#define OGIVE_MESH_GENERATE_REVOLVED_CONTOUR_GRID_H

#include "geometry/revolved/contour.h"
#include "mesh/core/grid_request.h"

int contour_grid(const GridRequest *request, const Contour *contour, Grid *grid);

#endif
