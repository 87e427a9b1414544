// One flow on one grid, advanced a step at a time. Calls that return a code are collective, and
// fail with ERROR_INPUT or ERROR_DIVERGED on all ranks together.
#ifndef OGIVE_SOLVE_SOLVER_H
#define OGIVE_SOLVE_SOLVER_H

#include "mesh/grid.h"
#include "parallel/block.h"
#include "post/diagnostics.h"
#include "post/wall_samples.h"
#include "solve/memory.h"
#include "solve/report.h"
#include "solve/settings.h"

#include <petscvec.h>

typedef struct Solver Solver;

// The grid must outlive the solver. Refuses folded cells, and a partition that cannot be made.
int solver_create(MPI_Comm comm, const Grid *grid, const SolverSettings *settings, Solver **solver);
int solver_destroy(Solver **solver);
// The most memory a run takes, summed over ranks.
double solver_bytes_per_cell(const SolverSettings *settings, bool is_3d);

// The settings in force, with the CFL number resolved, and the scheme too unless it is a blend.
SolverSettings solver_settings(const Solver *solver);
// The equations, which are fixed for the solver's life.
const Discretization *solver_discretization(const Solver *solver);
// The ranks along each index.
void solver_partition(const Solver *solver, int ranks[MOST_AXES]);
// This rank's cells; the state holds them as [k][j][i][density, momentum, energy], with two
// components of momentum on a 2D grid and three on a 3D one.
Block solver_block(const Solver *solver);
Vec solver_state(const Solver *solver);
// The number of variables in a cell. In viscous flow the turbulence model's scalars come last.
static inline int solver_variables(const Grid *grid, const FlowSettings *flow) {
  const Turbulence model = flow_is_turbulent(flow) ? flow->viscous.turbulence : 0;
  return grid_axes(grid) + 2 + (flow_is_viscous(flow) ? turbulence_models[model].count : 0);
}
void solver_stream_scalars(const Solver *solver, double scalars[MOST_SCALARS]);
// Of each of this rank's cells, over the free stream's viscosity.
void solver_eddy_viscosity(const Solver *solver, double *values);

// Any of the nodes that the solver holds, as grid_nodes gives them. Each rank has its own
// selection, which may be empty.
int solver_select_nodes(const Solver *solver, const NodeSelection *selection, double *const *xyz);
// Moves the grid, and keeps the state, the equations and the reference sizes. Each rank gives an
// array for each coordinate, stored [k][j][i], of the first corner of each of its cells and of any
// of the grid's last planes of nodes that its block reaches. Folded cells are refused, and the
// solver then needs other nodes before it can go on.
int solver_replace_nodes(Solver *solver, const double *const *xyz);

// Exactly one of the three starts must precede solver_step, and follow solver_set_incidence and
// solver_replace_nodes.
int solver_start_cold(Solver *solver);
// The state holds a flow found at the given Mach number and incidence, perhaps on another grid.
int solver_start_from_guess(Solver *solver, double mach, double alpha);
// The state holds this same problem at `step`. With `memory_restored`, so does solver_memory, and
// a steady stepper continues bit for bit; an explicit one always does.
int solver_resume(Solver *solver, long step, double time, bool memory_restored);
// Returns the number of pieces, whose sizes depend only on the settings and the partition.
int solver_memory(Solver *solver, MemoryPiece pieces[SOLVER_MEMORY_PIECES]);
// Changes the free stream's direction, in degrees, and keeps the state.
int solver_set_incidence(Solver *solver, double alpha);

// `stop` is included in the step's reduction, so that signals cost no message of their own.
int solver_step(Solver *solver, int stop, StepReport *report);
// The present state's step, time, residual, forces and verdict, without taking a step.
int solver_inspect(Solver *solver, StepReport *report);
// Gives every rank a sample of each of the grid's wall faces, in the order of
// boundaries_wall_place. The caller frees them whatever is returned.
int solver_wall(Solver *solver, WallSample **samples, int *count);
// The skin friction's contribution to the drag coefficient.
int solver_friction_drag(Solver *solver, double *cd);
// Into the inlets, and out of the outlets.
int solver_mass_flow(Solver *solver, double *in, double *out);
int solver_diagnose_wall(Solver *solver, WallDiagnostics *wall);
// For a steady flow. `induced` is its induced drag coefficient.
int solver_diagnose(Solver *solver, double induced, Diagnostics *diagnostics);

#endif
