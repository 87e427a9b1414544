#include "parallel/partition.h"

#include "base/error.h"

#include <petscsys.h>
#include <stdbool.h>

typedef struct {
  char text[64];
} Sizes;

static Sizes sizes_text(int axes, int i, int j, int k) {
  Sizes sizes;
  (void)snprintf(sizes.text, sizeof sizes.text, axes == 3 ? "%dx%dx%d" : "%dx%d", i, j, k);
  return sizes;
}

static Sizes counts_text(const Partition *p, const int *counts) {
  return sizes_text(partition_axes(p), counts[AXIS_I], counts[AXIS_J], counts[AXIS_K]);
}

static Sizes least_text(const Partition *p) {
  return sizes_text(partition_axes(p), least_block(AXIS_I), least_block(AXIS_J),
                    least_block(AXIS_K));
}

double partition_cells(const Partition *partition) {
  double cells = 1;
  for (int axis = 0; axis < partition_axes(partition); axis++) cells *= partition->cells[axis];
  return cells;
}

int partition_ranks(const Partition *partition) {
  return partition->ranks[AXIS_I] * partition->ranks[AXIS_J] * partition->ranks[AXIS_K];
}

static bool is_thick_enough(const Partition *p) {
  for (int axis = 0; axis < partition_axes(p); axis++)
    if (p->cells[axis] / p->ranks[axis] < least_block(axis)) return false;
  return partition_axes(p) == 3 || p->ranks[AXIS_K] == 1;
}

// The halo's size as a fraction of a block's. Cuts across the wall-normal lines count for more, as
// they weaken the implicit smoother. The seam along i needs a halo on any number of ranks.
static double halo_cost(const Partition *p) {
  const double weight[] = {1, p->whole_lines ? 1000 : (partition_axes(p) == 3 ? 4 : 2), 1};
  double cost = 0;
  for (int axis = 0; axis < partition_axes(p); axis++)
    if (axis == AXIS_I || p->ranks[axis] > 1)
      cost += weight[axis] * p->ranks[axis] / p->cells[axis];
  return cost;
}

static bool is_as_asked(const Partition *trial, const Partition *asked) {
  for (int axis = 0; axis < MOST_AXES; axis++)
    if (asked->ranks[axis] != 0 && asked->ranks[axis] != trial->ranks[axis]) return false;
  return true;
}

static bool choose_cheapest(int ranks, Partition *partition) {
  const Partition asked = *partition;
  double best = HUGE_VAL;
  for (int along_j = 1; along_j <= ranks; along_j++) {
    for (int along_k = 1; ranks % along_j == 0 && along_k <= ranks / along_j; along_k++) {
      Partition trial = asked;
      memcpy(trial.ranks, (int[]){ranks / along_j / along_k, along_j, along_k}, sizeof trial.ranks);
      if (partition_ranks(&trial) != ranks || !is_as_asked(&trial, &asked) ||
          !is_thick_enough(&trial) || halo_cost(&trial) >= best * (1 - 1e-12))
        continue;
      best = halo_cost(&trial);
      *partition = trial;
    }
  }
  return best < HUGE_VAL;
}

// The options that were given, as in "-da_processors_x 2 times -da_processors_y 3".
static int list_given(const Partition *p, char *text, size_t size, double *product) {
  int given = 0;
  *product = 1;
  for (int axis = 0; axis < partition_axes(p); axis++) {
    if (p->ranks[axis] == 0) continue;
    const size_t used = strlen(text);
    (void)snprintf(text + used, size - used, "%s-da_processors_%c %d", given++ ? " times " : "",
                   'x' + axis, p->ranks[axis]);
    *product *= p->ranks[axis];
  }
  return given;
}

static int refuse_thin_blocks(int ranks, int product, Partition p) {
  for (int axis = 0, rest = ranks / product; axis < MOST_AXES; axis++) {
    if (p.ranks[axis] != 0) continue;
    p.ranks[axis] = rest;
    rest = 1;
  }
  char third[48] = "";
  if (partition_axes(&p) == 3)
    (void)snprintf(third, sizeof third, ", -da_processors_z to %d",
                   p.cells[AXIS_K] / least_block(AXIS_K));
  return FAILURE(ERROR_INPUT,
                 "%s cells on %s ranks leave blocks thinner than %s; keep "
                 "-da_processors_x to %d%s and -da_processors_y to %d or less, or use more -cells",
                 counts_text(&p, p.cells).text, counts_text(&p, p.ranks).text, least_text(&p).text,
                 p.cells[AXIS_I] / least_block(AXIS_I), third,
                 p.cells[AXIS_J] / least_block(AXIS_J));
}

int partition_complete(int ranks, Partition *partition) {
  if (partition_axes(partition) == 2) TRY(partition_refuse_third(partition->ranks));
  if (choose_cheapest(ranks, partition)) return 0;
  char options[128] = "";
  double product = 1;
  const int given = list_given(partition, options, sizeof options, &product);
  if (given == 0)
    return FAILURE(ERROR_INPUT,
                   "%s cells cannot be divided among %d ranks, each of which needs a block of %s "
                   "or more; use fewer ranks or more -cells",
                   counts_text(partition, partition->cells).text, ranks,
                   least_text(partition).text);
  if (given == partition_axes(partition) && product != ranks)
    return FAILURE(ERROR_INPUT,
                   "%s is %.0f ranks, but this run has %d; launch %.0f with mpirun -n, or make the "
                   "product %d",
                   options, product, ranks, product, ranks);
  if (fmod(ranks, product) != 0)
    return FAILURE(ERROR_INPUT,
                   "%s does not divide this run's %d rank%s; give a factor of %d, "
                   "or launch a multiple of it with mpirun -n",
                   options, ranks, ranks == 1 ? "" : "s", ranks);
  return refuse_thin_blocks(ranks, (int)product, *partition);
}

static int read_count(const char *name, int *ranks) {
  char text[32] = "", *end = NULL;
  PetscBool given = PETSC_FALSE;
  PetscCall(PetscOptionsGetString(NULL, NULL, name, text, sizeof text, &given));
  const long count = strtol(text, &end, 10);
  if (given && (*end != '\0' || count < 1 || count > INT_MAX))
    return FAILURE(ERROR_INPUT, "%s '%s' is not a count of ranks; give 1 or more, or leave it out",
                   name, text);
  *ranks = (int)count;
  return 0;
}

int partition_read_options(int ranks[MOST_AXES]) {
  TRY(read_count("-da_processors_x", &ranks[AXIS_I]));
  TRY(read_count("-da_processors_y", &ranks[AXIS_J]));
  return read_count("-da_processors_z", &ranks[AXIS_K]);
}

int partition_refuse_third(const int ranks[MOST_AXES]) {
  if (ranks[AXIS_K] <= 1) return 0;
  return FAILURE(ERROR_INPUT,
                 "-da_processors_z %d: the grid has no third index to split; leave it out, and use "
                 "-da_processors_x or -da_processors_y",
                 ranks[AXIS_K]);
}
