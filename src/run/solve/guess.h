// A checkpoint's flow as the solver's state: copied if the cell counts agree, and otherwise
// interpolated in index space. Interpolation keeps density and pressure positive.
#ifndef OGIVE_RUN_SOLVE_GUESS_H
#define OGIVE_RUN_SOLVE_GUESS_H

#include "run/solve/state.h"

// Collective.
int guess_read_state(const SolveRun *solve, const Checkpoint *checkpoint);

#endif
