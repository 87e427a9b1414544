#include "solve/solver.h"

#include "base/allocate.h"
#include "base/error.h"
#include "solve/core.h"

struct Solver {
  const CoreMethods *methods;
  Core *core;
};

static const CoreMethods *core_for(const Grid *grid, const FlowSettings *flow) {
#define LIST_CORE(id, name, header, ...) &core_##header,
  static const CoreMethods *const viscous[] = {TURBULENCE_TABLE(LIST_CORE)};
  if (grid_is_3d(grid)) return &core_3d;
  if (!flow_is_viscous(flow)) return &core_2d;
  return viscous[flow_is_turbulent(flow) ? flow->viscous.turbulence : 0];
}

int solver_create(MPI_Comm comm, const Grid *grid, const SolverSettings *settings,
                  Solver **solver) {
  TRY(ALLOCATE(1, solver));
  Solver *self = *solver;
  self->methods = core_for(grid, &settings->flow);
  const int code = self->methods->create(comm, grid, settings, &self->core);
  if (code) TRY(solver_destroy(solver));
  return code;
}

int solver_destroy(Solver **solver) {
  Solver *self = *solver;
  if (!self) return 0;
  TRY(self->methods->destroy(self->core));
  free(self);
  *solver = NULL;
  return 0;
}

double solver_bytes_per_cell(const SolverSettings *settings, bool is_3d) {
  const Stepper stepper = settings->stepper;
  if (flow_is_viscous(&settings->flow))
    return stepper_is_explicit(stepper) ? 400 : (stepper == STEPPER_NEWTON ? 6000 : 1800);
  const double in_2d =
      stepper_is_explicit(stepper) ? 200 : (stepper == STEPPER_NEWTON ? 4000 : 1000);
  return is_3d ? 1.4 * in_2d : in_2d;
}

SolverSettings solver_settings(const Solver *solver) {
  return solver->methods->settings(solver->core);
}

void solver_partition(const Solver *solver, int ranks[MOST_AXES]) {
  const Partition partition = solver->methods->partition(solver->core);
  memcpy(ranks, partition.ranks, sizeof partition.ranks);
}

Block solver_block(const Solver *solver) { return solver->methods->block(solver->core); }

Vec solver_state(const Solver *solver) { return solver->methods->state(solver->core); }

int solver_select_nodes(const Solver *solver, const NodeSelection *selection, double *const *xyz) {
  return solver->methods->select_nodes(solver->core, selection, xyz);
}

int solver_replace_nodes(Solver *solver, const double *const *xyz) {
  return solver->methods->replace_nodes(solver->core, xyz);
}

void solver_eddy_viscosity(const Solver *solver, double *values) {
  solver->methods->eddy_viscosity(solver->core, values);
}

int solver_start_cold(Solver *solver) { return solver->methods->start_cold(solver->core); }

int solver_start_from_guess(Solver *solver, double mach, double alpha) {
  return solver->methods->start_from_guess(solver->core, mach, alpha);
}

int solver_resume(Solver *solver, long step, double time, bool memory_restored) {
  return solver->methods->resume(solver->core, step, time, memory_restored);
}

int solver_memory(Solver *solver, MemoryPiece pieces[SOLVER_MEMORY_PIECES]) {
  return solver->methods->memory(solver->core, pieces);
}

const Discretization *solver_discretization(const Solver *solver) {
  return solver->methods->discretization(solver->core);
}

void solver_stream_scalars(const Solver *solver, double scalars[MOST_SCALARS]) {
  solver->methods->stream_scalars(solver->core, scalars);
}

int solver_set_incidence(Solver *solver, double alpha) {
  return solver->methods->set_incidence(solver->core, alpha);
}

int solver_step(Solver *solver, int stop, StepReport *report) {
  return solver->methods->step(solver->core, stop, report);
}

int solver_inspect(Solver *solver, StepReport *report) {
  *report = solver->methods->report(solver->core);
  return 0;
}

int solver_wall(Solver *solver, WallSample **samples, int *count) {
  return solver->methods->wall(solver->core, samples, count);
}

int solver_friction_drag(Solver *solver, double *cd) {
  return solver->methods->friction_drag(solver->core, cd);
}

int solver_mass_flow(Solver *solver, double *in, double *out) {
  return solver->methods->mass_flow(solver->core, in, out);
}

int solver_diagnose_wall(Solver *solver, WallDiagnostics *wall) {
  return solver->methods->diagnose_wall(solver->core, wall);
}

int solver_diagnose(Solver *solver, double induced, Diagnostics *diagnostics) {
  return solver->methods->diagnose(solver->core, induced, diagnostics);
}
