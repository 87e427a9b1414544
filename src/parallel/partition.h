// The grid of ranks among which a DMDA divides the cells.
#ifndef OGIVE_PARALLEL_PARTITION_H
#define OGIVE_PARALLEL_PARTITION_H

#include "base/dimensions.h"

#include <stdbool.h>

// A block spans the stencil's reach in i, and a wall's extrapolation in j and k.
static inline int least_block(int axis) { return axis == AXIS_I ? 2 : 3; }

typedef struct {
  int cells[MOST_AXES]; // 0 along k on a 2D grid
  int ranks[MOST_AXES];
  bool whole_lines; // the smoother solves lines along j, so j is split last
} Partition;

static inline int partition_axes(const Partition *partition) {
  return partition->cells[AXIS_K] > 0 ? 3 : 2;
}
double partition_cells(const Partition *partition);
int partition_ranks(const Partition *partition);

// Fills in each count of ranks that is 0, and refuses what cannot be done on `ranks`.
int partition_complete(int ranks, Partition *partition);
// Reads -da_processors_x, _y and _z from PETSc's options, 0 for one not given. Refuses a count
// below 1.
int partition_read_options(int ranks[MOST_AXES]);
// Refuses a split by -da_processors_z.
int partition_refuse_third(const int ranks[MOST_AXES]);

#endif
