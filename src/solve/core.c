#include "solve/core.h"

#include "base/allocate.h"
#include "base/error.h"
#include "parallel/agree.h"
#include "physics/boundary/states.h"
#include "post/forces.h"
#include "residual/boundary.h"
#include "solve/steady/steady.h"
#include "solve/unsteady/explicit.h"

#include <petsc/private/petscimpl.h>

struct Core {
  Problem problem;
  Explicit *explicit; // one of the two steppers is NULL
  Steady *steady;
};

static int core_create(MPI_Comm comm, const Grid *grid, const SolverSettings *settings,
                       Core **created) {
  TRY(ALLOCATE(1, created));
  Core *core = *created;
  TRY(problem_create(comm, grid, settings, &core->problem));
  return stepper_is_explicit(settings->stepper) ? explicit_create(&core->problem, &core->explicit)
                                                : steady_create(&core->problem, &core->steady);
}

static int core_destroy(Core *core) {
  if (!core) return 0;
  TRY(explicit_destroy(&core->explicit));
  TRY(steady_destroy(&core->steady));
  TRY(problem_destroy(&core->problem));
  free(core);
  return 0;
}

static SolverSettings core_settings(const Core *core) {
  SolverSettings settings = core->problem.settings;
  settings.flow.scheme = core->problem.flow.method.scheme;
  settings.flow.order = core->problem.flow.method.order;
  return settings;
}

static Partition core_partition(const Core *core) { return core->problem.domain.partition; }

static Block core_block(const Core *core) { return core->problem.domain.block; }

static Vec core_state(const Core *core) { return core->problem.state; }

static void core_nodes(const Core *core, int coordinate, const int count[MOST_AXES],
                       double *values) {
  const Metrics *m = &core->problem.domain.metrics;
  const Block rows = {.ni = 1, .nj = count[AXIS_J], .nk = DIMENSIONS == 3 ? count[AXIS_K] : 1};
  FOR_CELLS_IN(row, rows) {
    memcpy(values + block_place(rows, row) * count[AXIS_I],
           m->nodes + coordinate * m->size + metrics_at(m, row), count[AXIS_I] * sizeof *values);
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

// Gives each cell the change of free-stream velocity, less where the body has slowed the gas, and
// the new total enthalpy along the cell's own isentrope.
static void carry_to_new_stream(Problem *problem, Primitive old) {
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
        with_turbulence(to_conserved(gas, (Primitive){w.rho, u, w.p * max(0.1, 1 + heating)}),
                        turbulence_of(problem->cells[k]));
  }
}

static int core_start_from_guess(Core *core, double mach, double alpha) {
  Problem *problem = &core->problem;
  if (mach != problem->settings.flow.mach || alpha != problem->settings.flow.alpha)
    carry_to_new_stream(problem, free_stream(problem->flow.gas, mach, alpha * M_PI / 180));
  return start(core, START_GUESS, 0, 0);
}

static int core_resume(Core *core, long step, double time, bool memory_restored) {
  return start(core, memory_restored ? START_RESTORED : START_RESUMED, step, time);
}

static int core_memory(Core *core, MemoryPiece pieces[SOLVER_MEMORY_PIECES]) {
  return core->steady ? steady_memory(core->steady, pieces) : 0;
}

static bool core_is_corrected(const Core *core) {
  return core->problem.flow.method.corrects_entropy;
}

static int core_resume_corrected(Core *core) {
  core->problem.chose_correction = true;
  return problem_configure(&core->problem);
}

static int core_set_stream(Core *core, double mach, double alpha) {
  core->problem.settings.flow.mach = mach;
  core->problem.settings.flow.alpha = alpha;
  return problem_configure(&core->problem);
}

static int core_step(Core *core, int stop, StepReport *report) {
  TRY(core->explicit ? explicit_step(core->explicit, stop) : steady_step(core->steady, stop));
  PetscCall(PetscObjectStateIncrease((PetscObject)core->problem.state));
  *report = core->problem.report;
  return 0;
}

static StepReport core_report(const Core *core) { return core->problem.report; }

static WallSample sample_wall(const Problem *problem, const BoundaryFace *face) {
  const Flow *flow = &problem->flow;
  const Boundaries *boundaries = &problem->domain.boundaries;
  const SideFace on = domain_side_face(&problem->domain, face->side, face->cell);
  const Primitive w = boundary_wall_state(flow, problem->cells, face);
  const Vector n = face->inward.n;
  return (WallSample){.x = face->centre.x,
                      .y = face->centre.y,
                      IN_3D(.z = face->centre.z, ).area = {n.x, n.y IN_3D(, n.z)},
                      .along = on.along,
                      .across = on.across,
                      .cp = (w.p - flow->stream.p) /
                            (0.5 * flow->settings.mach * flow->settings.mach),
                      .pressure_ratio = w.p / flow->stream.p,
                      .mach = magnitude(w.u) / sound_speed(flow->gas, w),
                      .share = wall_share(flow, face),
                      .segment = (double)(on.segment - boundaries->at + 1)};
}

static void sample_friction(const Problem *problem, const BoundaryFace *face, WallSample *sample) {
  const Flow *flow = &problem->flow;
  const Metrics *m = &problem->domain.metrics;
  const Primitive w = to_primitive(flow->gas, problem->cells[face->inner[0]]);
  const Vector force = wall_friction(flow, problem->cells, face), along = wall_tangent(m, face);
  const double stress = inner(force, along) / (magnitude(along) * face->inward.area);
  const double height =
      inner(minus(face->centre, cell_centre(m, metrics_at(m, face->cell))), face->n);
  const double q = 0.5 * flow->settings.mach * flow->settings.mach;
  sample->friction[0] = force.x / q;
  sample->friction[1] = force.y / q;
  sample->cf = stress / q;
  if (flow_is_turbulent(&flow->settings))
    sample->untripped =
        1 - flow->viscous.intermittency[metrics_at(&flow->domain->metrics, face->cell)];
  sample->y_plus = fabs(height) * sqrt(w.rho * fabs(stress)) /
                   viscosity_at(flow->gas, sound_speed(flow->gas, w));
}

static int core_wall(Core *core, WallSample **samples, int *count) {
  const Problem *problem = &core->problem;
  const Flow *flow = &problem->flow;
  *count = boundaries_wall_faces(&problem->domain.boundaries);
  TRY(agree_on_error(problem->domain.comm, ALLOCATE(*count, samples)));
  for (int index = 0; index < flow->wall_count; index++) {
    WallSample *sample = *samples + flow->wall[index]->wall_place;
    *sample = sample_wall(problem, flow->wall[index]);
    if (VISCOUS) sample_friction(problem, flow->wall[index], sample);
  }
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, *samples, *count * (int)sizeof **samples, MPI_BYTE,
                             MPI_BOR, problem->domain.comm));
  return 0;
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

static int core_diagnose(Core *core, double induced, Diagnostics *diagnostics) {
  Problem *problem = &core->problem;
  diagnostics->corrected = core_is_corrected(core);
  diagnostics->preconditioned = core->problem.flow.low_mach.on;
  TRY(diagnose_wall(&problem->flow, problem->cells, &diagnostics->wall));
  TRY(diagnose_far_field(&problem->flow, problem->cells, &diagnostics->far_field));
  double friction = 0;
  if (VISCOUS) TRY(core_friction_drag(core, &friction));
  return drag_split(&problem->flow, problem->cells, problem->report.cd - induced - friction,
                    &diagnostics->drag);
}

#if DIMENSIONS == 3
#define CORE_METHODS core_3d
#elif VISCOUS
#define CORE_METHODS core_viscous_2d
#else
#define CORE_METHODS core_2d
#endif
const CoreMethods CORE_METHODS = {
    core_create, core_destroy,      core_settings,         core_partition,        core_block,
    core_state,  core_nodes,        core_start_cold,       core_start_from_guess, core_resume,
    core_memory, core_is_corrected, core_resume_corrected, core_set_stream,       core_step,
    core_report, core_wall,         core_friction_drag,    core_mass_flow,        core_diagnose};
