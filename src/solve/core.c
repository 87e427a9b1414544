#include "solve/core.h"

#include "base/allocate.h"
#include "base/error.h"
#include "parallel/agree.h"
#include "parallel/nodes.h"
#include "physics/boundary/states.h"
#include "physics/turbulence/model.h"
#include "post/forces.h"
#include "solve/steady/steady.h"
#include "solve/unsteady/explicit.h"

#include <petsc/private/petscimpl.h>

struct Core {
  Problem problem;
  Explicit *explicit; // one of the two steppers is NULL
  Steady *steady;
};

static int create_stepper(Core *core) {
  return stepper_is_explicit(core->problem.settings.stepper)
             ? explicit_create(&core->problem, &core->explicit)
             : steady_create(&core->problem, &core->steady);
}

static int destroy_stepper(Core *core) {
  TRY(explicit_destroy(&core->explicit));
  return steady_destroy(&core->steady);
}

static int core_create(MPI_Comm comm, const Grid *grid, const SolverSettings *settings,
                       Core **created) {
  TRY(ALLOCATE(1, created));
  TRY(problem_create(comm, grid, settings, &(*created)->problem));
  return create_stepper(*created);
}

static int core_destroy(Core *core) {
  if (!core) return 0;
  TRY(destroy_stepper(core));
  TRY(problem_destroy(&core->problem));
  free(core);
  return 0;
}

static SolverSettings core_settings(const Core *core) {
  const Discretization *equations = &core->problem.equations;
  SolverSettings settings = core->problem.settings;
  if (equations->blend == 0) settings.flow.scheme = equations->scheme;
  settings.flow.order = equations->order;
  return settings;
}

static const Discretization *core_discretization(const Core *core) {
  return &core->problem.equations;
}

static void core_stream_scalars(const Core *core, double *scalars) {
  store_scalars(scalars, 1, core->problem.flow.stream_scalars);
}

static Partition core_partition(const Core *core) { return core->problem.domain.partition; }

static Block core_block(const Core *core) { return core->problem.domain.block; }

static Vec core_state(const Core *core) { return core->problem.state; }

static int core_select_nodes(const Core *core, const NodeSelection *selection, double *const *xyz) {
  return nodes_select(&core->problem.domain, selection, xyz);
}

// The stepper's coarse grids and operators are made anew, from the new nodes.
static int core_replace_nodes(Core *core, const double *const *xyz) {
  TRY(destroy_stepper(core));
  TRY(problem_replace_nodes(&core->problem, xyz));
  return create_stepper(core);
}

static void core_eddy_viscosity(const Core *core, double *values) {
  const Gas gas = core->problem.flow.gas;
  for (size_t k = 0; k < block_cells(core->problem.domain.block); k++) {
    const Conserved q = core->problem.cells[k];
    const double viscosity = viscosity_at(gas, sound_speed(gas, to_primitive(gas, q)));
    values[k] = turbulence_eddy_viscosity(q.rho, scalars_of(q), viscosity) / gas.viscosity;
  }
}

static int start(Core *core, StartKind kind, long step, double time) {
  core->problem.report = (StepReport){.step = step, .time = time};
  PetscCall(PetscObjectStateIncrease((PetscObject)core->problem.state));
  return core->explicit ? explicit_start(core->explicit) : steady_start(core->steady, kind);
}

static int core_start_cold(Core *core) {
  flow_fill_with_stream(&core->problem.flow, core->problem.cells);
  return start(core, START_COLD, 0, 0);
}

// Adapts a flow to a new free stream. Each cell gets the change of velocity, less where the body
// has slowed the flow, and its pressure is adjusted at constant density for the new total enthalpy.
static void adapt_to_free_stream(Problem *problem, Primitive old) {
  const Gas gas = problem->flow.gas;
  const Primitive stream = problem->flow.stream;
  const double old_squared = squared(old.u), gain = squared(stream.u) - old_squared;
  for (size_t k = 0; k < block_cells(problem->domain.block); k++) {
    const Primitive w = to_primitive(gas, problem->cells[k]);
    const double share = min(1, squared(w.u) / old_squared);
    const Vector u = plus_times(w.u, sqrt(share), minus(stream.u, old.u));
    const double heating =
        0.5 * gas.gamma_less_one * (1 - share) * gain * w.rho / (gas.gamma * w.p);
    problem->cells[k] =
        with_scalars(to_conserved(gas, (Primitive){w.rho, u, w.p * max(0.1, 1 + heating)}),
                     scalars_of(problem->cells[k]));
  }
}

static int core_start_from_guess(Core *core, double mach, double alpha) {
  Problem *problem = &core->problem;
  if (mach != problem->settings.flow.mach || alpha != problem->settings.flow.alpha)
    adapt_to_free_stream(problem, free_stream(problem->flow.gas, mach, alpha * M_PI / 180));
  return start(core, START_GUESS, 0, 0);
}

static int core_resume(Core *core, long step, double time, bool memory_restored) {
  return start(core, memory_restored ? START_RESTORED : START_RESUMED, step, time);
}

static int core_memory(Core *core, MemoryPiece pieces[SOLVER_MEMORY_PIECES]) {
  return core->steady ? steady_memory(core->steady, pieces) : 0;
}

static int core_set_incidence(Core *core, double alpha) {
  return problem_set_incidence(&core->problem, alpha);
}

static int core_step(Core *core, int stop, StepReport *report) {
  TRY(core->explicit ? explicit_step(core->explicit, stop) : steady_step(core->steady, stop));
  PetscCall(PetscObjectStateIncrease((PetscObject)core->problem.state));
  *report = core->problem.report;
  return 0;
}

static StepReport core_report(const Core *core) { return core->problem.report; }

static int core_wall(Core *core, WallSample **samples, int *count) {
  return wall_samples_gather(&core->problem.flow, core->problem.cells, samples, count);
}

static int core_friction_drag(Core *core, double *cd) {
  const Flow *flow = &core->problem.flow;
  Totals totals = {.sum = {friction_on_block(flow, core->problem.cells).cd}};
  TRY(domain_reduce(flow->domain, &totals));
  *cd = totals.sum[0];
  return 0;
}

static int core_mass_flow(Core *core, double *in, double *out) {
  Flow *flow = &core->problem.flow;
  TRY(flow_fill_halo(flow, core->problem.cells));
  Totals totals = {
      .sum = {inflow_on_block(flow, BOUNDARY_INLET), -inflow_on_block(flow, BOUNDARY_OUTLET)}};
  TRY(domain_reduce(flow->domain, &totals));
  *in = totals.sum[0];
  *out = totals.sum[1];
  return 0;
}

static int core_diagnose_wall(Core *core, WallDiagnostics *wall) {
  return diagnose_wall(&core->problem.flow, core->problem.cells, wall);
}

static int core_diagnose(Core *core, double induced, Diagnostics *diagnostics) {
  Problem *problem = &core->problem;
  TRY(core_diagnose_wall(core, &diagnostics->wall));
  TRY(diagnose_far_field(&problem->flow, problem->cells, &diagnostics->far_field));
  double friction = 0;
  if (VISCOUS) TRY(core_friction_drag(core, &friction));
  return drag_split(&problem->flow, problem->cells, problem->report.cd - induced - friction,
                    &diagnostics->drag);
}

// The Makefile names the table of each other build.
#ifndef CORE_METHODS
#define CORE_METHODS core_2d
#endif

const CoreMethods CORE_METHODS = {.create = core_create,
                                  .destroy = core_destroy,
                                  .settings = core_settings,
                                  .discretization = core_discretization,
                                  .stream_scalars = core_stream_scalars,
                                  .partition = core_partition,
                                  .block = core_block,
                                  .state = core_state,
                                  .select_nodes = core_select_nodes,
                                  .replace_nodes = core_replace_nodes,
                                  .eddy_viscosity = core_eddy_viscosity,
                                  .start_cold = core_start_cold,
                                  .start_from_guess = core_start_from_guess,
                                  .resume = core_resume,
                                  .memory = core_memory,
                                  .set_incidence = core_set_incidence,
                                  .step = core_step,
                                  .report = core_report,
                                  .wall = core_wall,
                                  .friction_drag = core_friction_drag,
                                  .mass_flow = core_mass_flow,
                                  .diagnose_wall = core_diagnose_wall,
                                  .diagnose = core_diagnose};
