#include "solve/solver.h"

#include "base/allocate.h"
#include "base/error.h"
#include "solve/core.h"

struct Solver {
  const CoreMethods *methods;
  Core *core;
};

int solver_create(MPI_Comm comm, const Grid *grid, const SolverSettings *settings,
                  Solver **solver) {
  TRY(ALLOCATE(1, solver));
  Solver *self = *solver;
  self->methods = grid_is_3d(grid)
                      ? &core_3d
                      : (flow_is_viscous(&settings->flow) ? &core_viscous_2d : &core_2d);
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

double solver_bytes_per_cell(const SolverSettings *settings, bool solid) {
  const Stepper stepper = settings->stepper;
  if (flow_is_viscous(&settings->flow))
    return stepper_is_explicit(stepper) ? 400 : (stepper == STEPPER_NEWTON ? 6000 : 1800);
  const double planar =
      stepper_is_explicit(stepper) ? 200 : (stepper == STEPPER_NEWTON ? 4000 : 1000);
  return solid ? 1.4 * planar : planar;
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

void solver_nodes(const Solver *solver, int coordinate, const int count[MOST_AXES],
                  double *values) {
  solver->methods->nodes(solver->core, coordinate, count, values);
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

bool solver_is_corrected(const Solver *solver) {
  return solver->methods->is_corrected(solver->core);
}

int solver_resume_corrected(Solver *solver) {
  return solver->methods->resume_corrected(solver->core);
}

int solver_set_stream(Solver *solver, double mach, double alpha) {
  return solver->methods->set_stream(solver->core, mach, alpha);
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

int solver_diagnose(Solver *solver, double induced, Diagnostics *diagnostics) {
  return solver->methods->diagnose(solver->core, induced, diagnostics);
}
