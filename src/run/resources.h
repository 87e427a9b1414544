// The machine's resources: whether a grid fits in memory, and how work is shared among groups of
// ranks.
#ifndef OGIVE_RUN_RESOURCES_H
#define OGIVE_RUN_RESOURCES_H

#include "base/counts.h"

#include <mpi.h>

// Collective. Refuses a grid that all the ranks together cannot hold. `least_ranks`, if not NULL,
// gets the fewest ranks that can hold it while the others solve grids of the same size.
int capacity_check(MPI_Comm comm, const int counts[MOST_AXES], double bytes_per_cell,
                   int *least_ranks);

// Work for separate groups of ranks, each on a communicator of its own.
typedef int GroupWork(MPI_Comm group, int group_index, void *context);

// Collective. The first groups * size ranks do the work, in groups of `size` consecutive ranks, and
// the others wait. Every rank returns the error of the first group that failed.
int rank_groups_run(MPI_Comm comm, int groups, int size, GroupWork *work, void *context);

#endif
