// The 3D grid round a body of revolution at incidence: its axisymmetric grid, turned through
// half a revolution from below the axis to above it, between two halves of the plane of symmetry.
#ifndef OGIVE_MESH_GENERATE_REVOLVED_GRID_3D_H
#define OGIVE_MESH_GENERATE_REVOLVED_GRID_3D_H

#include "mesh/core/grid_request.h"

// The Mach number whose axisymmetric grid holds the shocks of the request at its incidence.
double revolved_grid_3d_mach(const GridRequest *request);
// Replaces an axisymmetric grid that has its boundaries.
int revolved_grid_3d(const GridRequest *request, Grid *grid);

#endif
