// A grid with 2^halvings times the spacing of another. It keeps every 2^halvings-th grid line.
// Where the cells between two segment ends do not divide evenly, it takes the nearest count of
// cells there and interpolates their nodes.
#ifndef OGIVE_MESH_CORE_COARSE_GRID_H
#define OGIVE_MESH_CORE_COARSE_GRID_H

#include "mesh/core/structured_grid.h"

typedef struct {
  int cells[MOST_AXES];
  bool nested; // all its nodes are the fine grid's
} CoarseSize;

int coarse_grid_size(const Grid *fine, int halvings, CoarseSize *size);
// Replaces the grid with the coarse one, which takes over the fine one.
int coarse_grid(int halvings, Grid *grid);

#endif
