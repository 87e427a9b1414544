// One flow on one grid, advanced a step at a time. Calls that return a code are collective, and
// fail with ERROR_INPUT or ERROR_DIVERGED on all ranks together.
#ifndef OGIVE_SOLVE_SOLVER_H
#define OGIVE_SOLVE_SOLVER_H

#include "mesh/grid.h"
#include "parallel/block.h"
#include "solve/memory.h"
#include "solve/report.h"
#include "solve/results.h"
#include "solve/settings.h"

#include <petscvec.h>

typedef struct Solver Solver;

// The grid must outlive the solver. Refuses folded cells, and a partition that cannot be made.
int solver_create(MPI_Comm comm, const Grid *grid, const SolverSettings *settings, Solver **solver);
int solver_destroy(Solver **solver);
// The most memory a run takes, summed over ranks.
double solver_bytes_per_cell(const SolverSettings *settings, bool solid);

// The settings in force, with the automatic scheme and CFL number resolved.
SolverSettings solver_settings(const Solver *solver);
// The ranks along each index.
void solver_partition(const Solver *solver, int ranks[MOST_AXES]);
// This rank's cells; the state holds them as [k][j][i][density, momentum, energy], with two
// components of momentum on a 2D grid and three on a 3D one.
Block solver_block(const Solver *solver);
Vec solver_state(const Solver *solver);
// The numbers that a cell has. A viscous flow's last is its turbulence, as spalart_allmaras.h has
// it.
static inline int solver_variables(const Grid *grid, const FlowSettings *flow) {
  return grid_axes(grid) + 2 + flow_is_viscous(flow);
}
// One coordinate of `count` nodes along each index from the block's first, as [k][j][i].
void solver_nodes(const Solver *solver, int coordinate, const int count[MOST_AXES], double *values);

// Exactly one of the three starts must precede solver_step, and follow solver_set_stream.
int solver_start_cold(Solver *solver);
// The state holds a flow found at the given Mach number and incidence, perhaps on another grid.
int solver_start_from_guess(Solver *solver, double mach, double alpha);
// The state holds this same problem at `step`. With `memory_restored`, so does solver_memory, and
// a steady stepper goes on to the bit; an explicit one always does.
int solver_resume(Solver *solver, long step, double time, bool memory_restored);
// Returns the number of pieces, whose sizes depend only on the settings and the partition.
int solver_memory(Solver *solver, MemoryPiece pieces[SOLVER_MEMORY_PIECES]);
// Whether the entropy correction is in force, as asked for or as a steady solve has chosen.
bool solver_is_corrected(const Solver *solver);
// Takes that choice up again, before solver_resume.
int solver_resume_corrected(Solver *solver);
// Changes the free stream and keeps the state.
int solver_set_stream(Solver *solver, double mach, double alpha);

// `stop` rides on the step's reduction, so that signals cost no message of their own.
int solver_step(Solver *solver, int stop, StepReport *report);
// The present state's step, time, residual, forces and verdict, without taking a step.
int solver_inspect(Solver *solver, StepReport *report);
// Gives every rank a sample of each of the grid's wall faces, in the order of
// boundaries_wall_place. The caller frees them whatever is returned.
int solver_wall(Solver *solver, WallSample **samples, int *count);
// The part of the drag coefficient that friction makes.
int solver_friction_drag(Solver *solver, double *cd);
// Into the inlets, and out of the outlets.
int solver_mass_flow(Solver *solver, double *in, double *out);
// For a steady flow. `induced` is the part of its drag that the trailing vortices make.
int solver_diagnose(Solver *solver, double induced, Diagnostics *diagnostics);

#endif
