#include "solve/unsteady/explicit.h"

#include "base/allocate.h"
#include "base/error.h"
#include "parallel/agree.h"
#include "parallel/petsc_versions.h"
#include "solve/constants.h"
#include "solve/convergence.h"
#include "solve/stage.h"

#include <petsc/private/tsimpl.h>

#define FUSED_RK4 "ogive-rk4"
#define FUSED_EULER "ogive-euler"

struct Explicit {
  Problem *problem;
  TS ts;
  bool fused;
  bool steps_itself; // -ts_dt or an adaptive controller sets the time step, not the CFL number
  Conserved *a, *b, *row;
  StepMonitor monitor;
  double rate;             // of the present state, over all ranks
  double mass_sum_squares; // of the step's first residual, on this rank
  bool residual_wanted;
  ForceMonitor forces;
};

static int sweep_into(Explicit *stepper, const Conserved *cells, RowSink sink) {
  const Metrics *metrics = &stepper->problem->domain.metrics;
  sink.weight =
      stepper->monitor.local_steps ? stepper->monitor.local_steps : metrics->inverse_volume;
  if (stepper->residual_wanted) sink.mass_sum_squares = &stepper->mass_sum_squares;
  stepper->residual_wanted = false;
  return flow_residual(&stepper->problem->flow, cells, &sink);
}

static PetscErrorCode fused_step(TS ts, StageKind first, StageKind last) {
  Explicit *stepper = NULL;
  PetscCall(TSGetApplicationContext(ts, &stepper));
  double *u = NULL;
  PetscCall(VecGetArray(ts->vec_sol, &u));
  Stage stage = {first,      ts->time_step, (Conserved *)u,   stepper->a,
                 stepper->b, stepper->row,  &stepper->monitor};
  for (; stage.kind <= last; stage.kind++) {
    const Conserved *input =
        stage.kind == first ? stage.u : (stage.kind == STAGE_RK4_B ? stage.a : stage.b);
    TRY(sweep_into(stepper, input,
                   (RowSink){.take = ISA_PICK(stage_kernels)->take_stage_row, .context = &stage}));
  }
  PetscCall(VecRestoreArray(ts->vec_sol, &u));
  ts->ptime += ts->time_step;
  return 0;
}

static PetscErrorCode step_rk4(TS ts) { return fused_step(ts, STAGE_RK4_A, STAGE_RK4_LAST); }
static PetscErrorCode step_euler(TS ts) { return fused_step(ts, STAGE_EULER, STAGE_EULER); }

static PetscErrorCode create_rk4(TS ts) {
  ts->ops->step = step_rk4;
  ts->default_adapt_type = TSADAPTNONE;
  return 0;
}

static PetscErrorCode create_euler(TS ts) {
  ts->ops->step = step_euler;
  ts->default_adapt_type = TSADAPTNONE;
  return 0;
}

static void store_rate_row(void *rates, const ResidualRow *row) {
  const double *net = (const double *)row->net;
  double *rate = (double *)rates + VARIABLES * row->place;
  for (int k = 0; k < VARIABLES * row->count; k++) rate[k] = -net[k];
}

static PetscErrorCode right_hand_side(TS ts, PetscReal time, Vec state, Vec rate, void *stepper) {
  (void)ts;
  (void)time;
  const double *cells = NULL;
  double *rates = NULL;
  PetscCall(VecGetArrayRead(state, &cells));
  PetscCall(VecGetArrayWrite(rate, &rates));
  TRY(sweep_into(stepper, (const Conserved *)cells,
                 (RowSink){.take = store_rate_row, .context = rates}));
  PetscCall(VecRestoreArrayWrite(rate, &rates));
  PetscCall(VecRestoreArrayRead(state, &cells));
  return 0;
}

static double default_cfl(TSType type, const Flow *flow, Scheme scheme) {
  const SchemeTraits *traits = &scheme_traits[scheme];
  // Forward Euler amplifies long waves unless first-order dissipation outweighs that. With a
  // second-order scheme, a small step only keeps them from growing much before they leave the grid.
  if (strcmp(type, FUSED_EULER) == 0 || strcmp(type, TSEULER) == 0)
    return flow->equations->order == 1 ? tuning.first_order_euler_cfl : traits->euler_cfl;
  // At strong shocks no method stays positive beyond forward Euler's limit.
  if (strcmp(type, FUSED_RK4) != 0 || flow->equations->mach >= 1) return tuning.positive_cfl;
  return flow->thin.coefficient ? min(traits->rk4_cfl, tuning.thin_cell_cfl) : traits->rk4_cfl;
}

static int read_method(Explicit *stepper) {
  TSType type = NULL;
  PetscBool fused = PETSC_FALSE, stock = PETSC_FALSE, fixed = PETSC_FALSE, given_dt = PETSC_FALSE;
  PetscCall(TSGetType(stepper->ts, &type));
  PetscCall(
      PetscObjectTypeCompareAny((PetscObject)stepper->ts, &fused, FUSED_RK4, FUSED_EULER, ""));
  PetscCall(PetscObjectTypeCompareAny((PetscObject)stepper->ts, &stock, TSEULER, TSRK, TSSSP,
                                      TSGLEE, ""));
  if (!fused && !stock)
    return FAILURE(ERROR_INPUT,
                   "-ts_type %s is not an explicit method; use euler, rk, ssp or glee, "
                   "or -stepper newton for an implicit steady solve",
                   type);
  TSAdapt adapt = NULL;
  PetscCall(TSGetAdapt(stepper->ts, &adapt));
  PetscCall(PetscObjectTypeCompare((PetscObject)adapt, TSADAPTNONE, &fixed));
  PetscCall(PetscOptionsHasName(NULL, NULL, "-" TIME_STEP_OPTION, &given_dt));
  stepper->fused = fused;
  stepper->steps_itself = given_dt || (!fixed && !fused);

  SolverSettings *settings = &stepper->problem->settings;
  const Flow *flow = &stepper->problem->flow;
  if (settings->cfl == 0)
    settings->cfl = min(default_cfl(type, flow, flow->equations->scheme),
                        default_cfl(type, flow, flow->equations->blended_scheme));
  return 0;
}

static int create_ts(Explicit *stepper) {
  Problem *problem = stepper->problem;
  PetscCall(TSRegister(FUSED_RK4, create_rk4));
  PetscCall(TSRegister(FUSED_EULER, create_euler));
  PetscCall(TSCreate(problem->domain.comm, &stepper->ts));
  TS ts = stepper->ts;
  PetscCall(TSSetDM(ts, problem->domain.dm));
  PetscCall(TSSetType(ts, problem->settings.stepper == STEPPER_RK4 ? FUSED_RK4 : FUSED_EULER));
  PetscCall(TSSetApplicationContext(ts, stepper));
  PetscCall(TSSetSolution(ts, problem->state));
  PetscCall(DMTSSetRHSFunction(problem->domain.dm, right_hand_side, stepper));
  PetscCall(TSSetMaxSteps(ts, PETSC_MAX_INT - 1));
  if (problem->settings.end_time > 0) PetscCall(TSSetMaxTime(ts, problem->settings.end_time));
  PetscCall(TSSetExactFinalTime(ts, TS_EXACTFINALTIME_STEPOVER));
  TSAdapt adapt = NULL;
  PetscCall(TSGetAdapt(ts, &adapt));
  PetscCall(TSAdaptSetType(adapt, TSADAPTNONE));
  PetscCall(TSSetFromOptions(ts));
  return read_method(stepper);
}

static int allocate_arrays(Explicit *stepper) {
  const Problem *problem = stepper->problem;
  const Block block = problem->domain.block;
  const Metrics *metrics = &problem->domain.metrics;
  PetscBool rk4 = PETSC_FALSE;
  PetscCall(PetscObjectTypeCompare((PetscObject)stepper->ts, FUSED_RK4, &rk4));
  if (rk4 || !stepper->fused) TRY(ALLOCATE(block_cells(block), &stepper->a));
  if (rk4) TRY(ALLOCATE(block_cells(block), &stepper->b));
  TRY(ALLOCATE(block.ni, &stepper->row));
  stepper->monitor = (StepMonitor){.gas = problem->flow.gas,
                                   .block = block,
                                   .metrics = metrics,
                                   .viscous = &problem->flow.viscous};
  if (problem->settings.local_steps)
    TRY(ALLOCATE(metrics_own_size(metrics, block), &stepper->monitor.local_steps));
  return ALLOCATE(monitor_scratch_size(block.ni), &stepper->monitor.columns);
}

int explicit_create(Problem *problem, Explicit **stepper) {
  TRY(ALLOCATE(1, stepper));
  (*stepper)->problem = problem;
  TRY(create_ts(*stepper));
  return agree_on_error(problem->domain.comm, allocate_arrays(*stepper));
}

int explicit_destroy(Explicit **stepper) {
  Explicit *self = *stepper;
  if (!self) return 0;
  PetscCall(TSDestroy(&self->ts));
  free(self->a);
  free(self->b);
  free(self->row);
  free(self->monitor.local_steps);
  free(self->monitor.columns);
  free(self);
  *stepper = NULL;
  return 0;
}

// The step's one reduction: next time step, positivity, forces, norms and the stop request.
static int reduce_step(Explicit *stepper, const Conserved *unmeasured_before, int stop) {
  Problem *problem = stepper->problem;
  Totals totals = {.sum[SUM_MASS] = stepper->mass_sum_squares, .max[MAX_STOP] = stop};
  TRY(problem_measure_step(problem, &stepper->monitor, unmeasured_before, &totals));
  TRY(reduce_with_forces(&problem->flow, problem->cells, &totals));
  follow_lift(&problem->flow, &totals);
  if (!isfinite(totals.max[MAX_RATE])) TRY(problem_refuse_unphysical(problem));
  stepper->rate = totals.max[MAX_RATE];
  problem_record(problem, &totals);
  problem->report.residual =
      root_mean(&problem->domain, totals.sum[SUM_MASS]) / problem->stream_residual;
  return 0;
}

static void set_verdict(const Explicit *stepper) {
  StepReport *report = &stepper->problem->report;
  const bool converged = has_converged(&stepper->forces, report, &stepper->problem->settings);
  if (report->time >= stepper->ts->max_time || report->step >= stepper->ts->max_steps)
    report->verdict = VERDICT_END_TIME;
  else
    report->verdict = converged ? VERDICT_CONVERGED : VERDICT_RUNNING;
}

static double stable_step(const Explicit *stepper) {
  const SolverSettings *settings = &stepper->problem->settings;
  return settings->local_steps ? settings->cfl : settings->cfl / stepper->rate;
}

int explicit_start(Explicit *stepper) {
  Problem *problem = stepper->problem;
  StepReport *report = &problem->report;
  stepper->monitor.gas = problem->flow.gas;
  TRY(reduce_step(stepper, problem->cells, 0));
  TRY(mass_residual(&problem->flow, problem->cells, &report->residual));
  report->residual /= problem->stream_residual;
  stepper->forces = force_monitor_start(report);
  set_verdict(stepper);
  PetscBool given_dt = PETSC_FALSE;
  PetscCall(PetscOptionsHasName(NULL, NULL, "-" TIME_STEP_OPTION, &given_dt));
  if (!given_dt) PetscCall(TSSetTimeStep(stepper->ts, stable_step(stepper)));
  PetscCall(TSSetStepNumber(stepper->ts, (PetscInt)report->step));
  PetscCall(TSSetTime(stepper->ts, report->time));
  PetscCall(TSMonitor(stepper->ts, (PetscInt)report->step, report->time, problem->state));
  return 0;
}

int explicit_step(Explicit *stepper, int stop) {
  Problem *problem = stepper->problem;
  StepReport *report = &problem->report;
  TS ts = stepper->ts;
  const double dt = stepper->steps_itself ? ts->time_step : stable_step(stepper);
  const double left = ts->max_time - report->time;
  PetscCall(TSSetTimeStep(ts, left > 0 && left < dt * (1 + 1e-9) ? left : dt));
  stepper->mass_sum_squares = 0;
  stepper->residual_wanted = true;
  if (!stepper->fused) {
    memcpy(stepper->a, problem->cells, block_cells(problem->domain.block) * sizeof *stepper->a);
    PetscCall(TSRestartStep(ts)); // the far field may have changed since the last stage
  }
  PetscCall(TSStep(ts));
  if (fabs(ts->max_time - ts->ptime) <= 1e-14 * ts->ptime) PetscCall(TSSetTime(ts, ts->max_time));

  report->step++;
  report->time = ts->ptime;
  TRY(reduce_step(stepper, stepper->fused ? NULL : stepper->a, stop));
  force_monitor_observe(&stepper->forces, report);
  set_verdict(stepper);
  PetscCall(TSMonitor(ts, (PetscInt)report->step, report->time, problem->state));
  return 0;
}
