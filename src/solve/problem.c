#include "solve/problem.h"

#include "base/allocate.h"
#include "base/error.h"
#include "parallel/agree.h"
#include "parallel/events.h"
#include "parallel/nodes.h"
#include "post/forces.h"

int problem_create(MPI_Comm comm, const Grid *grid, const SolverSettings *settings,
                   Problem *problem) {
  *problem = (Problem){.settings = *settings};
  int ranks = 0;
  PetscCallMPI(MPI_Comm_size(comm, &ranks));
  Partition partition = {.cells = {grid->ni, grid->nj, grid->nk}};
  memcpy(partition.ranks, settings->ranks, sizeof partition.ranks);
  partition.whole_lines = VISCOUS;
  TRY(partition_complete(ranks, &partition));
  TRY(domain_create(comm, grid, &grid->boundaries, &partition, &problem->domain));
  TRY(nodes_generate(&problem->domain));
  TRY(domain_refuse_folds(&problem->domain));
  bool stretched = false;
  TRY(grid_is_stretched(&problem->domain, &stretched));
  problem->equations = discretization_resolve(&settings->flow, grid, stretched);
  TRY(flow_create(&problem->domain, &problem->equations, &problem->flow));
  TRY(agree_on_error(comm, ALLOCATE(block_cells(problem->domain.block), &problem->cells)));
  PetscCall(VecCreateMPIWithArray(comm, VARIABLES,
                                  (PetscInt)(VARIABLES * block_cells(problem->domain.block)),
                                  PETSC_DECIDE, (double *)problem->cells, &problem->state));
  PetscCall(VecSetDM(problem->state, problem->domain.dm));
  return problem_set_incidence(problem, settings->flow.alpha);
}

int problem_replace_nodes(Problem *problem, const double *const *xyz) {
  TRY(nodes_replace(&problem->domain, xyz));
  TRY(domain_refuse_folds(&problem->domain));
  flow_destroy(&problem->flow);
  TRY(flow_create(&problem->domain, &problem->equations, &problem->flow));
  return problem_set_incidence(problem, problem->settings.flow.alpha);
}

int problem_destroy(Problem *problem) {
  PetscCall(VecDestroy(&problem->state));
  free(problem->cells);
  flow_destroy(&problem->flow);
  return domain_destroy(&problem->domain);
}

// The RMS over the cells of the rate at which sound crosses them.
static int crossing_rate(const Domain *domain, double *rate) {
  const Metrics *m = &domain->metrics;
  Totals totals = {0};
  FOR_CELLS(cell, domain->block) {
    const ptrdiff_t at = metrics_at(m, cell);
    double areas = 0;
    for (int axis = 0; axis < AXES; axis++) areas += m->area[axis][at];
    const double of_cell = areas * m->inverse_size[at];
    totals.sum[0] += of_cell * of_cell;
  }
  TRY(domain_reduce(domain, &totals));
  *rate = root_mean(domain, totals.sum[0]);
  return 0;
}

static int weigh_norm(Flow *flow, NormWeights norm, const Conserved *cells, double *rms) {
  flow->norm = norm;
  return mass_residual(flow, cells, rms);
}

static bool has_no_slip_wall(const Boundaries *boundaries) {
  for (int index = 0; index < boundaries->count; index++)
    if (is_no_slip(boundaries->at + index)) return true;
  return false;
}

// Finds the free stream's residual, which scales all others. Along a flat wall the free stream
// conserves mass, so momentum is included there. Each scalar's residual is weighted so that it too
// is relative to the free stream's.
static int measure_free_stream(Problem *problem, Conserved *stream) {
  Flow *flow = &problem->flow;
  const bool has_friction = has_no_slip_wall(&problem->domain.boundaries);
  const double mach = problem->equations.mach, overwhelming = 1e50;
  NormWeights norm = {0};
  double mass = 0, both = 0, rate = 0;
  flow_fill_with_stream(flow, stream);
  TRY(weigh_norm(flow, norm, stream, &mass));
  if (has_friction) TRY(weigh_norm(flow, (NormWeights){.momentum = 1 / mach}, stream, &both));
  if (mass < 0.1 * both) {
    mass = both;
    norm.momentum = 1 / mach;
  }
  TRY(crossing_rate(&problem->domain, &rate));
  // With no obstacle, the free stream's residual is rounding error, and cannot serve as a scale.
  problem->stream_residual = mass < 1e-12 * rate ? rate * mach : mass;
  for (int k = 0; has_friction && solves_turbulence(flow->equations) && k < SCALARS; k++) {
    NormWeights alone = {0};
    double rms = 0;
    alone.scalars.of[k] = overwhelming;
    TRY(weigh_norm(flow, alone, stream, &rms));
    norm.scalars.of[k] = problem->stream_residual * overwhelming / rms;
  }
  flow->norm = norm;
  return 0;
}

int problem_set_incidence(Problem *problem, double alpha) {
  problem->settings.flow.alpha = alpha;
  flow_set_incidence(&problem->flow, alpha);
  Conserved *stream = NULL;
  int code = ALLOCATE(block_cells(problem->domain.block), &stream);
  code = agree_on_error(problem->domain.comm, code);
  if (!code) code = measure_free_stream(problem, stream);
  free(stream);
  return code;
}

double root_mean(const Domain *domain, double sum_squares) {
  return sqrt(sum_squares / partition_cells(&domain->partition));
}

int mass_residual(Flow *flow, const Conserved *cells, double *rms) {
  Totals totals = {0};
  TRY(flow_residual(flow, cells, &(RowSink){.mass_sum_squares = &totals.sum[SUM_MASS]}));
  TRY(domain_reduce(flow->domain, &totals));
  *rms = root_mean(flow->domain, totals.sum[SUM_MASS]);
  return 0;
}

int reduce_with_forces(const Flow *flow, const Conserved *cells, Totals *totals) {
  const Forces forces = forces_on_block(flow, cells);
  totals->sum[SUM_CL] = forces.cl;
  totals->sum[SUM_CD] = forces.cd;
  totals->sum[SUM_CM] = forces.cm;
  return domain_reduce(flow->domain, totals);
}

void follow_lift(Flow *flow, const Totals *totals) {
  const double cl = totals->sum[SUM_CL];
  if (isfinite(cl)) flow_set_circulation(flow, circulation_of_lift(flow, cl));
}

int problem_measure_step(const Problem *problem, const StepMonitor *monitor,
                         const Conserved *before, Totals *totals) {
  const StageKernels *kernels = ISA_PICK(stage_kernels);
  TRY(event_begin(EVENT_COMPUTE));
  FOR_ROWS(row, monitor->block) {
    const ptrdiff_t first = block_place(monitor->block, row);
    if (before) kernels->measure_row(monitor, row, before + first, problem->cells + first);
  }
  const StepNorms result = kernels->sum_norms(monitor);
  memcpy(&totals->sum[SUM_CHANGE], result.change, sizeof result.change);
  totals->max[MAX_RATE] = result.rate;
  return event_end(EVENT_COMPUTE);
}

void problem_record(Problem *problem, const Totals *totals) {
  StepReport *report = &problem->report;
  report->cl = totals->sum[SUM_CL];
  report->cd = totals->sum[SUM_CD];
  report->cm = totals->sum[SUM_CM];
  for (int k = 0; k < FLOW_VARIABLES; k++)
    report->change[k] = root_mean(&problem->domain, totals->sum[SUM_CHANGE + k]);
  report->stop = (int)totals->max[MAX_STOP];
}

static int name_unphysical_cell(const Problem *problem) {
  const Block block = problem->domain.block;
  const Metrics *m = &problem->domain.metrics;
  FOR_CELLS(cell, block) {
    const Primitive w = to_primitive(problem->flow.gas, problem->cells[block_place(block, cell)]);
    if (is_physical(w)) continue;
    const bool density = !(w.rho > 0);
    const double value = density ? w.rho : w.p;
    return FAILURE(ERROR_DIVERGED,
                   "at step %ld, %s %s in cell (%d, %d" IN_3D(
                       ", %d") "), at %s; try a "
                               "lower -cfl, or -scheme hllem with -order 1",
                   problem->report.step, value <= 0 ? "negative" : "non-finite",
                   density ? "density" : "pressure", block.i0 + cell.i,
                   block.j0 + cell.j IN_3D(, block.k0 + cell.k), metrics_place_name(m, cell).text);
  }
  return 0;
}

int problem_refuse_unphysical(const Problem *problem) {
  return agree_on_error(problem->domain.comm, name_unphysical_cell(problem));
}
