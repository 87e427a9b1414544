#include "solve/multigrid/multigrid.h"

#include "base/allocate.h"
#include "base/error.h"
#include "parallel/agree.h"
#include "parallel/events.h"
#include "parallel/nodes.h"
#include "solve/constants.h"

// The wall node farthest upstream at zero incidence.
static int find_nose(const Domain *domain, int *nose) {
  struct {
    double x;
    int node;
  } best = {HUGE_VAL, 0};
  const Block block = domain->block, wall = {.ni = block.ni + 1, .nj = 1, .nk = block.nk};
  FOR_CELLS_IN(node, wall) {
    const double x = node_at(&domain->metrics, metrics_at(&domain->metrics, node)).x;
    if (block.j0 > 0 || x >= best.x) continue;
    best.x = x;
    best.node = block.i0 + node.i;
  }
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, &best, 1, MPI_DOUBLE_INT, MPI_MINLOC, domain->comm));
  *nose = best.node;
  return 0;
}

// The geometric mean of each row's aspect ratios.
static int measure_rows(const Domain *domain, double *aspects) {
  const Block block = domain->block;
  const int rows = domain->partition.cells[AXIS_J];
  FOR_CELLS(cell, block) {
    aspects[block.j0 + cell.j] +=
        log(cell_aspect(domain, AXIS_J, metrics_at(&domain->metrics, cell)));
  }
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, aspects, rows, MPI_DOUBLE, MPI_SUM, domain->comm));
  for (int j = 0; j < rows; j++)
    aspects[j] = exp(aspects[j] / (partition_cells(&domain->partition) / rows));
  return 0;
}

static int merge_thin_rows(const Domain *fine, double *aspects, CoarseGrid *grid) {
  Coarsening *rows = &grid->coarsening[AXIS_J];
  TRY(measure_rows(fine, aspects));
  int thin_pairs = 0;
  for (int j = 1; j < fine->partition.cells[AXIS_J]; j++)
    thin_pairs += fmin(aspects[j - 1], aspects[j]) > tuning.merged_row_least_aspect;
  if (thin_pairs == 0 || fine->partition.cells[AXIS_J] < 2 * tuning.least_cells_across) return 0;
  TRY(coarsening_of_thin_rows(&fine->boundaries, aspects, rows));
  grid->merges_rows =
      rows->cells < fine->partition.cells[AXIS_J] && rows->cells >= tuning.least_cells_across / 2;
  if (!grid->merges_rows) free(rows->node);
  if (!grid->merges_rows) rows->node = NULL;
  return 0;
}

static int coarsen_lines(const Flow *flow, const CoarseGrid *above, CoarseGrid *grid) {
  const Boundaries *fine = &flow->domain->boundaries;
  if (flow->equations->stretched) {
    double *aspects = NULL;
    int code = agree_on_error(flow->domain->comm, ALLOCATE(fine->cells[AXIS_J], &aspects));
    if (code == 0) code = merge_thin_rows(flow->domain, aspects, grid);
    free(aspects);
    TRY(code);
  }
  grid->halvings = above->halvings + !grid->merges_rows;
  for (int axis = 0; axis < AXES; axis++) {
    const bool halves = !grid->merges_rows && fine->cells[axis] >= 2 * tuning.least_cells_across;
    if (!grid->coarsening[axis].node)
      TRY(coarsening_create(fine, axis, halves, &grid->coarsening[axis]));
  }
  return 0;
}

// Halving the rank grid where its blocks are thinnest keeps them compact.
static Partition coarse_partition(const Partition *fine, const Coarsening coarsening[AXES]) {
  Partition partition = *fine;
  for (int axis = 0; axis < AXES; axis++) partition.cells[axis] = coarsening[axis].cells;
  while (partition_ranks(&partition) > 1) {
    int thinnest = 0, width = INT_MAX;
    double cells = 1;
    for (int axis = 0; axis < AXES; axis++) {
      const int size = partition.cells[axis] / partition.ranks[axis];
      cells *= size;
      if (partition.ranks[axis] == 1 || size > width) continue;
      thinnest = axis;
      width = size;
    }
    if (partition_cells(&partition) > tuning.most_unshared_cells &&
        cells >= tuning.least_cells_per_rank && width >= tuning.least_coarse_block / (AXES - 1))
      break;
    partition.ranks[thinnest] = (partition.ranks[thinnest] + 1) / 2;
  }
  return partition;
}

// Collective over the fine grid's ranks. `comm` is MPI_COMM_NULL on those that hold none of the
// coarse one.
static int create_coarse_domain(const Domain *fine, MPI_Comm comm, const Partition *partition,
                                CoarseGrid *grid) {
  const bool holds = comm != MPI_COMM_NULL;
  Boundaries boundaries;
  const int *kept[MOST_AXES] = {NULL};
  for (int axis = 0; axis < AXES; axis++) kept[axis] = grid->coarsening[axis].node;
  if (!boundaries_coarsen(&fine->boundaries, partition->cells, kept, &boundaries))
    return FAILURE(ERROR_SYSTEM, "a coarse grid has lost the end of a boundary's segment");
  TRY(agree_on_error(fine->comm,
                     holds ? domain_create(comm, fine->grid, &boundaries, partition, &grid->domain)
                           : 0));
  return nodes_inject(fine, kept, holds ? &grid->domain : NULL);
}

// Collective over the ranks that hold a block of the new grid.
static int hold_level(const Discretization *equations, CoarseGrid *grid, Level *level) {
  int nose = 0;
  TRY(find_nose(&grid->domain, &nose));
  TRY(flow_create(&grid->domain, equations, &grid->flow));
  TRY(ALLOCATE(block_cells(grid->domain.block), &grid->cells));
  TRY(ALLOCATE(block_cells(grid->domain.block), &grid->restricted));
  return level_create(&grid->flow, grid->cells, true, nose, level);
}

static int add_level(Multigrid *multigrid) {
  const int index = multigrid->held;
  const Flow *fine_flow = multigrid->level[index - 1].flow;
  const Domain *fine = fine_flow->domain;
  CoarseGrid *grid = &multigrid->coarse[index];
  TRY(agree_on_error(fine->comm, coarsen_lines(fine_flow, grid - 1, grid)));
  const Partition partition = coarse_partition(&fine->partition, grid->coarsening);
  if (partition_cells(&partition) == partition_cells(&fine->partition)) return 0;

  const int ranks = partition_ranks(&partition);
  int rank = 0, folded = 0;
  MPI_Comm comm = fine->comm;
  PetscCallMPI(MPI_Comm_rank(fine->comm, &rank));
  const bool holds = rank < ranks;
  if (ranks < partition_ranks(&fine->partition)) {
    PetscCallMPI(MPI_Comm_split(fine->comm, holds ? 0 : MPI_UNDEFINED, rank, &grid->own_comm));
    comm = grid->own_comm;
  }
  TRY(create_coarse_domain(fine, holds ? comm : MPI_COMM_NULL, &partition, grid));
  if (holds)
    folded = metrics_find_fold(&grid->domain.metrics, grid->domain.block, false, &(Cell){0});
  // Dropping lines from a sharply curved grid can fold it; the hierarchy then ends above.
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, &folded, 1, MPI_INT, MPI_MAX, fine->comm));
  if (folded) return 0;
  TRY(agree_on_error(fine->comm,
                     holds ? hold_level(fine_flow->equations, grid, &multigrid->level[index]) : 0));
  TRY(transfer_create(fine, grid->coarsening, holds ? &grid->domain : NULL, &grid->transfer));
  multigrid->reachable++;
  multigrid->held += holds;
  return 0;
}

int multigrid_create(Problem *problem, Multigrid *multigrid) {
  *multigrid = (Multigrid){.held = 1, .reachable = 1};
  for (int k = 0; k < MOST_LEVELS; k++) multigrid->coarse[k].own_comm = MPI_COMM_NULL;
  int nose = 0;
  TRY(find_nose(&problem->domain, &nose));
  int code = agree_on_error(problem->domain.comm, level_create(&problem->flow, problem->cells,
                                                               false, nose, multigrid->level));
  for (int k = 1; !code && k < MOST_LEVELS && multigrid->held == k; k++)
    code = add_level(multigrid);
  TRY(agree_on_error(problem->domain.comm, code));

  // Rank 0 holds every level.
  for (int k = 1; k < multigrid->held; k++)
    if (partition_cells(&multigrid->coarse[k].domain.partition) >=
        tuning.least_starting_cells IN_3D(*tuning.starting_cells_factor_3d)
            IF_VISCOUS(*tuning.viscous_starting_cells_factor))
      multigrid->starting_level = k;
  PetscCallMPI(MPI_Bcast(&multigrid->starting_level, 1, MPI_INT, 0, problem->domain.comm));
  return 0;
}

int multigrid_destroy(Multigrid *multigrid) {
  for (int k = MOST_LEVELS - 1; k >= 0 && multigrid->held > 0; k--) {
    CoarseGrid *grid = &multigrid->coarse[k];
    level_destroy(&multigrid->level[k]);
    TRY(transfer_destroy(&grid->transfer));
    flow_destroy(&grid->flow);
    TRY(domain_destroy(&grid->domain));
    if (grid->own_comm != MPI_COMM_NULL) PetscCallMPI(MPI_Comm_free(&grid->own_comm));
    for (int axis = 0; axis < AXES; axis++) free(grid->coarsening[axis].node);
    free(grid->cells);
    free(grid->restricted);
  }
  multigrid->held = 0;
  return 0;
}

// A coarse-grid correction is first order. Once the flow has settled, it damps entropy and shear
// waves as little as the finest grid does, so that their errors are convected out sooner.
static Discretization correction_equations(const Discretization *equations, bool settled) {
  Discretization coarse = discretization_first_order(*equations, SCHEME_HLLEM);
  coarse.frozen_turbulence = true;
  if (!settled || VISCOUS) return coarse;
  coarse.damping_share = tuning.settled_damping_share;
  coarse.flux.least_speed *= coarse.damping_share;
  return coarse;
}

void multigrid_configure(Multigrid *multigrid, const Discretization *equations, double alpha) {
  multigrid->own = *equations;
  for (int settled = 0; settled < 2; settled++)
    multigrid->correcting[settled] = correction_equations(equations, settled);
  for (int k = 1; k < multigrid->held; k++) {
    Level *level = &multigrid->level[k];
    level->flow->equations = &multigrid->own;
    level->flow->norm = multigrid->level[0].flow->norm;
    flow_set_incidence(level->flow, alpha);
    level->forcing_state = FORCING_NONE;
  }
}

static Level *level_if_held(Multigrid *multigrid, int index) {
  return index < multigrid->held ? &multigrid->level[index] : NULL;
}

static int cycle_from(Multigrid *multigrid, int index, Cycle cycle, int top);

// Solves the coarse-grid equation roughly, and leaves the change of state in the level's rhs.
// NOLINTNEXTLINE(misc-no-recursion): at most MOST_LEVELS deep
static int find_correction(Multigrid *multigrid, int index, Cycle cycle, int top) {
  Level *level = &multigrid->level[index];
  Conserved *restricted = multigrid->coarse[index].restricted;
  const size_t count = block_cells(level->flow->domain->block);
  memcpy(restricted, level->cells, count * sizeof *restricted);
  level->flow->equations = &multigrid->correcting[cycle.smoothing.settling];
  cycle.depth--;
  // A W-cycle, but a V-cycle on the smallest grids, where more visits would only add messages.
  const CoarseGrid *grid = &multigrid->coarse[index];
  const int halvings = grid->halvings - multigrid->coarse[top].halvings;
  const int visits = !grid->merges_rows && halvings <= tuning.levels_visited_twice ? 2 : 1;
  for (int visit = 0; visit < visits; visit++) {
    TRY(level_evaluate(level, NULL));
    level->keeps_frozen = cycle.smoothing.settling;
    TRY(cycle_from(multigrid, index, cycle, top));
  }
  ISA_PICK(update_kernels)->round_sum(count, level->cells, -1, restricted, level->rhs);
  return 0;
}

// NOLINTNEXTLINE(misc-no-recursion): at most MOST_LEVELS deep
static int cycle_from(Multigrid *multigrid, int index, Cycle cycle, int top) {
  Level *level = &multigrid->level[index], *coarse = level_if_held(multigrid, index + 1);
  TRY(level_smooth(level, cycle.smoothing, index > top));
  if (cycle.depth == 0 || index + 1 >= multigrid->reachable) return 0;
  Transfer *transfer = &multigrid->coarse[index + 1].transfer;
  TRY(transfer_restrict(transfer, level, coarse));
  TRY(level_stage_begin(index + 1));
  const int code = coarse ? find_correction(multigrid, index + 1, cycle, top) : 0;
  TRY(level_stage_end(index + 1));
  TRY(code);
  return transfer_correct(transfer, coarse, pick_addition(cycle.smoothing.settling), level);
}

int multigrid_cycle(Multigrid *multigrid, int top, Cycle cycle) {
  TRY(level_stage_begin(top));
  const int code = cycle_from(multigrid, top, cycle, top);
  TRY(level_stage_end(top));
  TRY(code);
  for (int k = top + 1; k < multigrid->held; k++) multigrid->level[k].keeps_frozen = false;
  return 0;
}

int multigrid_cycle_forced(Multigrid *multigrid, Conserved *cells, Conserved *forcing,
                           Cycle cycle) {
  Level *finest = multigrid->level;
  const Level unforced = *finest;
  finest->cells = cells;
  finest->forcing = forcing;
  finest->forcing_state = FORCING_SET;
  int code = level_evaluate(finest, NULL);
  if (!code) code = multigrid_cycle(multigrid, 0, cycle);
  *finest = unforced;
  return code;
}

int multigrid_interpolate(Multigrid *multigrid, int top) {
  return transfer_interpolate(&multigrid->coarse[top + 1].transfer,
                              level_if_held(multigrid, top + 1), &multigrid->level[top]);
}
