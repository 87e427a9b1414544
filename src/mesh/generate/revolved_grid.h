// The grids of bodies of revolution, by where their meridian comes from.
#ifndef OGIVE_MESH_GENERATE_REVOLVED_GRID_H
#define OGIVE_MESH_GENERATE_REVOLVED_GRID_H

#include "mesh/core/grid_request.h"

int nose_grid(const GridRequest *request, Grid *grid);
int spheroid_grid(const GridRequest *request, double thickness, Grid *grid);
// Of a built-in section, which must be symmetric.
int revolved_section_grid(const GridRequest *request, Grid *grid);
int revolved_file_grid(const GridRequest *request, Grid *grid);

#endif
