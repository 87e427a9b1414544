// A wing's induced drag, from the circulation that the flow sheds into its wake.
#ifndef OGIVE_RUN_SOLVE_WING_WAKE_H
#define OGIVE_RUN_SOLVE_WING_WAKE_H

#include "run/solve/state.h"
#include "run/solve/wing_strips.h"

// Collective. Of the wing whose forces the run gives, over the dynamic pressure.
int wake_drag(const SolveRun *solve, const Wing *wing, double *drag);

#endif
