// How a grid's cells are dealt to ranks: plain arithmetic, so every rank knows every owner.
#ifndef OGIVE_DOMAIN_PARTITION_H
#define OGIVE_DOMAIN_PARTITION_H

#include "domain/block.h"

#include <stdbool.h>

// A block spans the stencil's reach in i, and the wall's extrapolation in j.
enum { LEAST_BLOCK_NI = 2, LEAST_BLOCK_NJ = 3 };

typedef struct {
  int ni, nj;
  int ranks_i, ranks_j; // rank = rank_j * ranks_i + rank_i, as in a DMDA
} Partition;

// False if the cells cannot be dealt to that many ranks.
bool partition_choose(int ni, int nj, int ranks, Partition *partition);
Block partition_block(const Partition *partition, int rank);
// The rank that owns cell (i, j), and the cell's place in that rank's block.
int partition_owner(const Partition *partition, int i, int j, int *place);

#endif
