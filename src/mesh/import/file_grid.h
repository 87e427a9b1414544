// The block of a grid file, as a grid with its boundaries.
#ifndef OGIVE_MESH_IMPORT_FILE_GRID_H
#define OGIVE_MESH_IMPORT_FILE_GRID_H

#include "mesh/core/grid_request.h"

int file_grid(const GridRequest *request, Grid *grid);

#endif
