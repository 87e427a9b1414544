// The O-grid of a NACA section or a coordinate file.
#ifndef OGIVE_MESH_GENERATE_2D_SECTION_GRID_H
#define OGIVE_MESH_GENERATE_2D_SECTION_GRID_H

#include "geometry/section/outline.h"
#include "mesh/core/grid_request.h"

// The outline of the request's section. Release it even on failure.
int section_outline(const GridRequest *request, Outline *outline, Grid *grid);
int section_grid(const GridRequest *request, Grid *grid);

#endif
