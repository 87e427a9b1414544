// The grids of bodies of revolution, one for each source of the meridian.
#ifndef OGIVE_MESH_GENERATE_REVOLVED_REVOLVED_GRID_H
#define OGIVE_MESH_GENERATE_REVOLVED_REVOLVED_GRID_H

#include "mesh/core/grid_request.h"

int nose_grid(const GridRequest *request, Grid *grid);
int spheroid_grid(const GridRequest *request, double thickness, Grid *grid);
// Revolves a built-in section, which must be symmetric.
int revolved_section_grid(const GridRequest *request, Grid *grid);
int revolved_file_grid(const GridRequest *request, Grid *grid);

// The 3D grid around a body of revolution at an angle of attack: its axisymmetric grid, revolved
// through half a circle from below the axis to above it. Both ends lie in the symmetry plane.

// The Mach number whose axisymmetric grid contains the shocks at the request's angle of attack.
double revolved_grid_3d_mach(const GridRequest *request);
// Replaces an axisymmetric grid, whose boundaries are set, by the 3D grid.
int revolved_grid_3d(const GridRequest *request, Grid *grid);

#endif
