// Makes the grid of a body, or reads that of a file.
#ifndef OGIVE_MESH_GRID_H
#define OGIVE_MESH_GRID_H

#include "mesh/core/grid_request.h"
#include "mesh/core/structured_grid.h"

int grid_create(const GridRequest *request, Grid *grid);
// Whether `body` is a built-in name, in any letter case, and so not a path.
bool grid_body_is_built_in(const char *body);
// Whether it is the name of a wing's section; and of a body of revolution.
bool grid_body_is_section(const char *body);
bool grid_body_is_revolved(const char *body);
// Safe on a zeroed grid.
void grid_destroy(Grid *grid);

#endif
