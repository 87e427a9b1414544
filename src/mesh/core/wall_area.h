// The area of a 3D grid's wall.
#ifndef OGIVE_MESH_CORE_WALL_AREA_H
#define OGIVE_MESH_CORE_WALL_AREA_H

#include "mesh/core/structured_grid.h"

// Adds that of one segment, without any sting.
int wall_area_add(const Grid *grid, const Segment *wall, double *area);

#endif
