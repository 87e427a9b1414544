// How a run starts. A checkpoint of the same problem is resumed; any other is a first guess.
#ifndef OGIVE_RUN_SOLVE_RESTART_H
#define OGIVE_RUN_SOLVE_RESTART_H

#include "run/solve/state.h"

// Collective; see SolverInterface's `start`.
int solve_restart(SolveRun *solve, const Checkpoint *checkpoint, bool may_resume);

#endif
