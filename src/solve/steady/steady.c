#include "solve/steady/steady.h"

#include "base/allocate.h"
#include "base/error.h"
#include "parallel/agree.h"
#include "solve/constants.h"
#include "solve/convergence.h"
#include "solve/stage.h"
#include "solve/steady/anderson.h"
#include "solve/steady/controller.h"
#include "solve/steady/newton.h"

typedef struct {
  bool cold;    // the next step starts afresh from the coarse grids
  bool guessed; // the solve started from another flow
  bool gave_up;

  ForceMonitor forces;
  Controller controller;
} IterationState;

struct Steady {
  Problem *problem;
  Multigrid multigrid;
  Anderson anderson;
  Newton *newton;
  Conserved *before, *kept;
  bool just_kept; // `kept` is the present state, and can stand for `before`
  StepMonitor monitor;
  IterationState iteration;
};

static int allocate_fields(Steady *self) {
  const Domain *domain = &self->problem->domain;
  size_t cells = 0; // a coarse block can be the larger, where the coarse grid has fewer ranks
  for (int k = 0; k < self->multigrid.held; k++)
    cells = PetscMax(cells, block_cells(self->multigrid.level[k].flow->domain->block));
  TRY(ALLOCATE(cells, &self->before));
  TRY(ALLOCATE(cells, &self->kept));
  self->monitor = (StepMonitor){self->problem->flow.gas, domain->block, &domain->metrics,
                                .untimed = true, .viscous = &self->problem->flow.viscous};
  TRY(ALLOCATE(monitor_scratch_size(domain->block.ni), &self->monitor.columns));
  TRY(ALLOCATE(metrics_own_size(&domain->metrics, domain->block), &self->monitor.local_steps));
  return anderson_create(cells, &self->anderson);
}

int steady_create(Problem *problem, Steady **stepper) {
  TRY(ALLOCATE(1, stepper));
  Steady *self = *stepper;
  self->problem = problem;
  if (problem->settings.cfl == 0) problem->settings.cfl = tuning.steady_cfl;
  TRY(multigrid_create(problem, &self->multigrid));
  TRY(agree_on_error(problem->domain.comm, allocate_fields(self)));
  return newton_create(problem, &self->multigrid, &self->newton);
}

int steady_destroy(Steady **stepper) {
  Steady *self = *stepper;
  if (!self) return 0;
  TRY(newton_destroy(&self->newton));
  TRY(multigrid_destroy(&self->multigrid));
  anderson_destroy(&self->anderson);
  free(self->before);
  free(self->kept);
  free(self->monitor.columns);
  free(self->monitor.local_steps);
  free(self);
  *stepper = NULL;
  return 0;
}

_Static_assert(sizeof(IterationState) % 8 == 0 && sizeof(AndersonRecord) % 8 == 0,
               "see MemoryPiece");

int steady_memory(Steady *stepper, MemoryPiece *pieces) {
  pieces[0] = (MemoryPiece){&stepper->iteration, sizeof stepper->iteration};
  pieces[1] = (MemoryPiece){&stepper->anderson.record, sizeof stepper->anderson.record};
  pieces[2] = (MemoryPiece){stepper->anderson.history, anderson_history_bytes(&stepper->anderson)};
  pieces[3] =
      (MemoryPiece){stepper->kept, block_cells(stepper->problem->domain.block) * sizeof(Conserved)};
  pieces[4] = implicit_frozen(stepper->multigrid.level[0].implicit);
  return 5;
}

static void copy_cells(const Level *level, const Conserved *from, Conserved *to) {
  memcpy(to, from, block_cells(level->flow->domain->block) * sizeof *to);
}

// Finds the forces and the residual of level `top`, and readies it for a cycle. On the finest grid
// they go into the report, with the change from `before`.
static int evaluate_level(Steady *self, int top, const Conserved *before, int stop,
                          double *residual) {
  Level *level = &self->multigrid.level[top];
  Totals totals = {.max[MAX_STOP] = stop}, mass = {0};
  if (top == 0) TRY(problem_measure_step(self->problem, &self->monitor, before, &totals));
  TRY(reduce_with_forces(level->flow, level->cells, &totals));
  follow_lift(level->flow, &totals);
  TRY(level_evaluate(level, &mass.sum[SUM_MASS]));
  TRY(domain_reduce(level->flow->domain, &mass));
  *residual = root_mean(level->flow->domain, mass.sum[SUM_MASS]) / self->problem->stream_residual;
  if (!isfinite(totals.max[MAX_RATE])) *residual = HUGE_VAL;
  if (top > 0) return 0;
  problem_record(self->problem, &totals);
  self->problem->report.residual = *residual;
  return 0;
}

static int step_by_newton(Steady *self, const Conserved *before, Cycle cycle, bool *solved) {
  StepMonitor timed = self->monitor;
  timed.untimed = false;
  TRY(problem_measure_step(self->problem, &timed, before, &(Totals){0}));
  return newton_step(self->newton, before, timed.local_steps, cycle, solved);
}

// One step on level `top`. The controller's action is carried out before it is returned.
static int iterate(Steady *self, int top, int stop, ControlAction *action) {
  Level *level = &self->multigrid.level[top];
  Controller *controller = &self->iteration.controller;
  const IterationMethod method = controller_method(controller);
  const bool settling = controller->last < method.settled_below;
  const Cycle cycle = {{controller->cfl, method.relaxation, method.four_stages, settling},
                       method.depth};
  bool solved = true;
  Conserved *before = self->just_kept ? self->kept : self->before;
  if (!self->just_kept) copy_cells(level, level->cells, before);
  if (method.newton)
    TRY(step_by_newton(self, before, cycle, &solved));
  else
    TRY(multigrid_cycle(&self->multigrid, top, cycle));
  if (method.history > 0 && controller->cfl >= min(tuning.anderson_least_cfl,
                                                   min(controller->cfl_limit, method.most_cfl)))
    TRY(anderson_accelerate(&self->anderson, method.history, settling, level->flow, before,
                            level->cells));

  double residual = 0;
  level->keeps_frozen =
      settling && top == 0 && self->problem->report.step % tuning.cycles_per_operator != 0;
  TRY(evaluate_level(self, top, before, stop, &residual));
  level->keeps_frozen = false;
  *action = controller_update(controller, residual, solved);
  self->just_kept = *action == ACTION_SAVE_STATE;
  if (self->just_kept) copy_cells(level, level->cells, self->kept);
  if (*action == ACTION_CONTINUE || *action == ACTION_SAVE_STATE) return 0;
  anderson_clear(&self->anderson);
  if (*action == ACTION_SWITCH_METHOD) return 0;
  copy_cells(level, self->kept, level->cells);
  return evaluate_level(self, top, before, stop, &residual);
}

// Starts the controller on level `top` from the state it holds.
static int start_controller(Steady *self, int top, StartKind kind) {
  const SolverSettings *settings = &self->problem->settings;
  Level *level = &self->multigrid.level[top];
  double residual = 0;
  TRY(evaluate_level(self, top, level->cells, 0, &residual));
  // A guess from another flow may conserve mass and nothing else, so its residual is not trusted.
  if (kind == START_GUESS) residual = max(residual, tuning.guess_residual);
  const Discretization *equations = level->flow->equations;
  const MethodRange range = {.long_steps = !has_upwind_flux(equations) && !equations->stretched,
                             .from_newton = top == 0 && settings->stepper == STEPPER_NEWTON,
                             .without_newton = top > 0};
  const double cfl = kind == START_COLD ? tuning.cold_cfl : max(tuning.warm_cfl, 1 / residual);
  self->iteration.controller = controller_start(range, residual, cfl, settings->cfl);
  copy_cells(level, level->cells, self->kept);
  self->just_kept = true;
  anderson_clear(&self->anderson);
  return 0;
}

// The coarser the grid, the cheaper its steps and the more it may take. In viscous flow the wall
// cells dominate the residual, which says little of how far the boundary layer has developed.
static int solve_roughly(Steady *self, int top, bool first) {
  const Controller *controller = &self->iteration.controller;
  const double later =
      DIMENSIONS == 3 ? tuning.later_grid_reduction_3d : tuning.later_grid_reduction;
  const double reduction = first ? tuning.first_grid_reduction : later;
  const double target = max(!VISCOUS * reduction * controller->last, tuning.rounding_residual);
  const int steps = VISCOUS && top > 0 ? (first ? tuning.viscous_first_grid_steps
                                                : tuning.viscous_later_grid_steps)
                                       : tuning.starting_steps_per_level * top;
  ControlAction action = ACTION_CONTINUE;
  for (int step = 0; step < steps && action != ACTION_GIVE_UP && controller->last > target; step++)
    TRY(iterate(self, top, 0, &action));
  return 0;
}

// A viscous grid's wall cells would be emptied at once behind a shoulder by a supersonic stream, so
// the gas near the wall starts at rest, with the stream's pressure and total enthalpy.
static void slow_near_wall(Level *level) {
  const Flow *flow = level->flow;
  const Domain *domain = flow->domain;
  FOR_CELLS(cell, domain->block) {
    const double row = (domain->block.j0 + cell.j + 0.5) / domain->partition.cells[AXIS_J];
    const double share = ramp(row, tuning.resting_rows, tuning.slowed_rows);
    Primitive w = flow->stream;
    w.rho /= 1 + 0.5 * flow->gas.gamma_less_one * squared(w.u) * (1 - share * share);
    w.u = times(share, w.u);
    level->cells[block_place(domain->block, cell)] =
        with_scalars(to_conserved(flow->gas, w), flow->stream_scalars);
  }
}

// Ahead of a blunt body of revolution, long steps can make the bow shock overshoot and trap a cone
// of stagnant gas on the axis. Short steps without multigrid let it move out gradually.
static int form_bow_shock(Steady *self, int top) {
  Level *level = &self->multigrid.level[top];
  if (!grid_is_revolved(level->flow->domain->grid) || level->flow->equations->mach <= 1) return 0;
  if (VISCOUS && top == self->multigrid.starting_level) slow_near_wall(level);
  for (int step = 0; step < tuning.bow_shock_steps; step++) {
    const Cycle plain = {
        {.cfl = min(tuning.cold_cfl + tuning.bow_shock_cfl_step * step, tuning.bow_shock_cfl),
         .relaxation = 1},
        .depth = 0};
    TRY(level_evaluate(level, NULL));
    TRY(multigrid_cycle(&self->multigrid, top, plain));
  }
  return 0;
}

// A stretched grid has most of its rows at the wall, so its coarse grids resolve a suction peak
// badly. Separation on a coarse grid would persist on the fine grid, even if that has an attached
// solution.
static Discretization starting_equations(const Problem *problem) {
  FlowSettings settings = problem->settings.flow;
  if (!problem->equations.stretched || settings.entropy_correction != CORRECTION_AUTO ||
      settings.mach >= tuning.corrected_start_mach)
    return problem->equations;
  settings.entropy_correction = CORRECTION_ON;
  return discretization_resolve(&settings, problem->domain.grid, true);
}

// Full multigrid (Brandt 1977): each grid, roughly solved, is the first guess on the next finer
// one.
static int start_from_coarse_grids(Steady *self) {
  Multigrid *multigrid = &self->multigrid;
  const int first = multigrid->starting_level;
  const Problem *problem = self->problem;
  const Discretization coarse = starting_equations(problem);
  // A boundary layer that has yet to grow is too thin for any but a first-order scheme.
  const Discretization coarsest =
      VISCOUS ? discretization_first_order(coarse, SCHEME_HLLEM) : coarse;
  for (int top = PetscMin(first, multigrid->held - 1); top >= 0; top--) {
    Level *level = &multigrid->level[top];
    multigrid_configure(multigrid,
                        top == 0 ? &problem->equations : (top == first ? &coarsest : &coarse),
                        problem->settings.flow.alpha);
    if (top == first) {
      flow_fill_with_stream(level->flow, level->cells);
      TRY(form_bow_shock(self, top));
    } else {
      TRY(multigrid_interpolate(multigrid, top));
      // The shock moves again as a finer grid thins the boundary layer and the wake.
      if (VISCOUS && top > 0) TRY(form_bow_shock(self, top));
    }
    TRY(start_controller(self, top, top == first ? START_COLD : START_RESUMED));
    TRY(solve_roughly(self, top, top == first));
  }
  return 0;
}

static void set_verdict(Steady *self) {
  StepReport *report = &self->problem->report;
  const SolverSettings *settings = &self->problem->settings;
  if (settings->tolerance == 0 || self->iteration.cold)
    report->verdict = VERDICT_RUNNING;
  else if (has_converged(&self->iteration.forces, report, settings))
    report->verdict = VERDICT_CONVERGED;
  else
    report->verdict = self->iteration.gave_up ? VERDICT_NO_STEADY_STATE : VERDICT_RUNNING;
}

int steady_start(Steady *stepper, StartKind kind) {
  IterationState *iteration = &stepper->iteration;
  StepReport *report = &stepper->problem->report;
  multigrid_configure(&stepper->multigrid, &stepper->problem->equations,
                      stepper->problem->settings.flow.alpha);
  if (kind == START_RESTORED) {
    Level *finest = stepper->multigrid.level;
    stepper->just_kept = false;
    finest->keeps_frozen = true;
    finest->frozen_cfl = 0;
    TRY(evaluate_level(stepper, 0, stepper->problem->cells, 0, &report->residual));
    finest->keeps_frozen = false;
  } else {
    TRY(start_controller(stepper, 0, kind));
    *iteration = (IterationState){.cold = kind == START_COLD || !isfinite(report->residual),
                                  .guessed = kind == START_GUESS,
                                  .forces = force_monitor_start(report),
                                  .controller = iteration->controller};
  }
  if (report->step > 0) set_verdict(stepper);
  return 0;
}

int steady_step(Steady *stepper, int stop) {
  IterationState *iteration = &stepper->iteration;
  StepReport *report = &stepper->problem->report;
  if (iteration->cold) {
    TRY(start_from_coarse_grids(stepper));
    iteration->cold = iteration->guessed = false;
    iteration->forces = force_monitor_start(report);
    if (report->step > 0) force_monitor_reset_pace(&iteration->forces, report);
  } else if (iteration->gave_up) {
    TRY(start_controller(stepper, 0, START_RESUMED));
  }
  ControlAction action = ACTION_CONTINUE;
  TRY(iterate(stepper, 0, stop, &action));
  report->step++;
  if (!isfinite(report->residual)) TRY(problem_refuse_unphysical(stepper->problem));
  force_monitor_observe(&iteration->forces, report);

  const bool fell_back = iteration->controller.method > iteration->controller.first_method;
  const bool set_back = action != ACTION_CONTINUE && action != ACTION_SAVE_STATE;
  if (set_back) force_monitor_reset_pace(&iteration->forces, report);
  // No other method would meet the tolerance either.
  const bool at_rounding = set_back && iteration->controller.kept < tuning.rounding_residual &&
                           report->residual > stepper->problem->settings.tolerance;
  // A guess that fails to converge is dropped, since a cold start is more reliable.
  iteration->cold = iteration->guessed && (fell_back || action == ACTION_ROLL_BACK) &&
                    iteration->controller.kept > tuning.guess_kept_below;
  iteration->gave_up = !iteration->cold && (action == ACTION_GIVE_UP || at_rounding);
  set_verdict(stepper);
  report->set_back = set_back && !iteration->cold;
  report->failing = controller_is_at_last_resort(&iteration->controller) && !iteration->cold &&
                    iteration->controller.kept >= tuning.nearly_converged;
  return 0;
}
