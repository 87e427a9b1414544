// A grid with 2^halvings times the spacing of another: every so many of its lines, or, where a
// count does not divide, the nearest count between each two ends of segments, with nodes
// interpolated.
#ifndef OGIVE_MESH_CORE_COARSE_GRID_H
#define OGIVE_MESH_CORE_COARSE_GRID_H

#include "mesh/core/structured_grid.h"

typedef struct {
  int cells[MOST_AXES];
  bool nested; // all its nodes are the fine grid's
} CoarseSize;

int coarse_grid_size(const Grid *fine, int halvings, CoarseSize *size);
// Replaces the grid, which it then owns.
int coarse_grid(int halvings, Grid *grid);

#endif
