#include "domain/partition.h"

#include <math.h>

bool partition_choose(int ni, int nj, int ranks, Partition *partition) {
  double best = HUGE_VAL;
  for (int ranks_j = 1; ranks_j <= ranks; ranks_j++) {
    const int ranks_i = ranks / ranks_j;
    if (ranks % ranks_j != 0 || ni / ranks_i < LEAST_BLOCK_NI || nj / ranks_j < LEAST_BLOCK_NJ)
      continue;
    // Cells on a block's edges. Cuts across the wall-normal lines count double: they cost the
    // implicit smoother more.
    const double cost = (double)nj / ranks_j + (ranks_j > 1 ? 2.0 * ni / ranks_i : 0);
    if (cost >= best) continue;
    best = cost;
    *partition = (Partition){ni, nj, ranks_i, ranks_j};
  }
  return best < HUGE_VAL;
}

static int first_cell(int cells, int parts, int part) { return (int)((long)cells * part / parts); }

static int part_of(int cells, int parts, int cell) {
  return (int)((((long)cell + 1) * parts - 1) / cells);
}

Block partition_block(const Partition *partition, int rank) {
  const int a = rank % partition->ranks_i, b = rank / partition->ranks_i;
  const int i0 = first_cell(partition->ni, partition->ranks_i, a);
  const int j0 = first_cell(partition->nj, partition->ranks_j, b);
  return (Block){i0, j0, first_cell(partition->ni, partition->ranks_i, a + 1) - i0,
                 first_cell(partition->nj, partition->ranks_j, b + 1) - j0};
}

int partition_owner(const Partition *partition, int i, int j, int *place) {
  const int rank = part_of(partition->nj, partition->ranks_j, j) * partition->ranks_i +
                   part_of(partition->ni, partition->ranks_i, i);
  const Block block = partition_block(partition, rank);
  *place = (j - block.j0) * block.ni + (i - block.i0);
  return rank;
}
