#include "solve/steady/anderson.h"

#include "base/allocate.h"
#include "base/error.h"
#include "parallel/events.h"
#include "solve/constants.h"
#include "solve/smoother/update.h"

// Fields of the history, with f = weight (g(x) - x). Work goes in chunks that stay in the
// first-level cache.
enum {
  WEIGHT,
  LAST_F,
  LAST_CORRECTION,
  F_CHANGES,
  G_CHANGES = F_CHANGES + ANDERSON_DEPTH,
  FIELDS = G_CHANGES + ANDERSON_DEPTH
};
enum { CHUNK = 256 };

int anderson_create(size_t cells, Anderson *anderson) {
  *anderson = (Anderson){.capacity = (cells + 3) / 4 * 4};
  return ALLOCATE(FIELDS * anderson->capacity, &anderson->history);
}

void anderson_destroy(Anderson *anderson) {
  free(anderson->history);
  anderson->history = NULL;
}

size_t anderson_history_bytes(const Anderson *anderson) {
  return FIELDS * anderson->capacity * sizeof(FloatCell);
}

static FloatCell *field(const Anderson *anderson, int index, size_t first) {
  return anderson->history + (size_t)index * anderson->capacity + first;
}

// The slowest errors are in the small cells round the body, so a cell's weight is its surface over
// its volume. Thin wall cells would then outweigh all others, so on such grids the square root is
// taken, and in viscous flow only the cell's length counts.
static double cell_weight(const Flow *flow, ptrdiff_t at) {
  const Metrics *m = &flow->domain->metrics;
  double surface = 0, least = HUGE_VAL;
  for (int axis = 0; axis < AXES; axis++) {
    surface += opposite_areas(m, axis, at);
    least = min(least, opposite_areas(m, axis, at));
  }
  const double weight = (VISCOUS ? least : surface) * m->inverse_size[at];
  return VISCOUS || flow->equations->stretched ? sqrt(weight) : weight;
}

static void find_weights_of_cells(Anderson *anderson, const Flow *flow) {
  const Domain *domain = flow->domain;

  FloatCell *weight = field(anderson, WEIGHT, 0);
  FOR_CELLS(cell, domain->block) {
    const float own = (float)cell_weight(flow, metrics_at(&domain->metrics, cell));
    for (int k = 0; k < VARIABLES; k++)
      weight->of[k] = k < FLOW_VARIABLES ? own : (float)tuning.anderson_scalar_weight * own;
    weight++;
  }
}

// Stores this iteration's differences in column `newest`, and finds every column's products with
// that one and with f.
static void extend_history(Anderson *anderson, size_t cells, const Conserved *x, const Conserved *g,
                           int newest, int columns, double products[][2]) {
  const UpdateKernels *kernels = ISA_PICK(update_kernels);
  FloatCell f[CHUNK];
  for (size_t first = 0; first < cells; first += CHUNK) {
    const size_t count = cells - first < CHUNK ? cells - first : CHUNK;
    kernels->round_sum(count, g + first, -1, x + first, f);
    if (columns > 0)
      kernels->blend(count, 1, f, 1, field(anderson, LAST_CORRECTION, first),
                     field(anderson, G_CHANGES + newest, first));
    kernels->multiply(count, field(anderson, WEIGHT, first), f);
    if (columns > 0) {
      FloatCell *f_change = field(anderson, F_CHANGES + newest, first);
      kernels->blend(count, 1, f, -1, field(anderson, LAST_F, first), f_change);
      for (int k = 0; k < columns; k++)
        kernels->two_products(count, field(anderson, F_CHANGES + k, first), f_change, f,
                              products[k]);
    }
    memcpy(field(anderson, LAST_F, first), f, count * sizeof *f);
  }
}

// Least squares by the normal equations, damped just above the history's rounding error. They are
// symmetric and positive, so elimination needs no pivoting; a column of zeros gets no weight.
static void find_weights(const AndersonRecord *record, int columns, double products[][2],
                         double *weights) {

  double matrix[ANDERSON_DEPTH][ANDERSON_DEPTH];
  memcpy(matrix, record->gram, sizeof matrix);
  for (int k = 0; k < columns; k++) {
    matrix[k][k] *= 1 + tuning.anderson_damping;
    weights[k] = products[k][1];
  }
  for (int k = 0; k < columns; k++) {
    if (!(matrix[k][k] > 0)) matrix[k][k] = HUGE_VAL;
    for (int row = k + 1; row < columns; row++) {
      const double factor = matrix[row][k] / matrix[k][k];
      for (int column = k + 1; column < columns; column++)
        matrix[row][column] -= factor * matrix[k][column];
      weights[row] -= factor * weights[k];
    }
  }
  for (int k = columns - 1; k >= 0; k--) {
    for (int column = k + 1; column < columns; column++)
      weights[k] -= matrix[k][column] * weights[column];
    weights[k] /= matrix[k][k];
  }
}

static void combine(Anderson *anderson, Gas gas, bool small, size_t cells, int columns,
                    const double *weights, Conserved *g) {
  const UpdateKernels *kernels = ISA_PICK(update_kernels);
  Conserved before[CHUNK];
  for (size_t first = 0; first < cells; first += CHUNK) {
    const size_t count = cells - first < CHUNK ? cells - first : CHUNK;
    FloatCell *correction = field(anderson, LAST_CORRECTION, first);
    memset(correction, 0, count * sizeof *correction);
    if (columns == 0) continue;
    for (int k = 0; k < columns; k++)
      kernels->blend(count, 1, correction, (float)-weights[k],
                     field(anderson, G_CHANGES + k, first), correction);
    if (small) {
      kernels->add_plainly(gas, count, g + first, 1, correction, g + first);
      continue;
    }
    memcpy(before, g + first, count * sizeof *before);
    kernels->add_safely(gas, count, before, 1, correction, g + first);
    kernels->round_sum(count, g + first, -1, before, correction);
  }
}

int anderson_accelerate(Anderson *anderson, int depth, bool small, const Flow *flow,
                        const Conserved *x, Conserved *g) {
  AndersonRecord *record = &anderson->record;
  const size_t cells = block_cells(flow->domain->block);
  const int columns = PetscMin(record->iterations, depth);
  const int newest = (record->iterations + depth - 1) % depth;
  double products[ANDERSON_DEPTH][2] = {{0}}, weights[ANDERSON_DEPTH] = {0};
  record->iterations++;

  TRY(event_begin(EVENT_COMPUTE));
  if (columns == 0) find_weights_of_cells(anderson, flow);
  extend_history(anderson, cells, x, g, newest, columns, products);
  TRY(event_end(EVENT_COMPUTE));
  if (columns > 0) {
    TRY(event_begin(EVENT_REDUCE));
    PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, products, 2 * columns, MPI_DOUBLE, MPI_SUM,
                               flow->domain->comm));
    TRY(event_end(EVENT_REDUCE));
    for (int k = 0; k < columns; k++)
      record->gram[k][newest] = record->gram[newest][k] = products[k][0];
    find_weights(record, columns, products, weights);
  }
  TRY(event_begin(EVENT_COMPUTE));
  combine(anderson, flow->gas, small, cells, columns, weights, g);
  return event_end(EVENT_COMPUTE);
}
