// The choice that `-entropy_correction auto` makes. A solver's equations are fixed, so if numerical
// losses separate the flow, a second solver starts from the free stream with the correction on. If
// that one fails, a third goes back to the uncorrected equations. All are collective.
#ifndef OGIVE_RUN_SOLVE_CORRECTION_H
#define OGIVE_RUN_SOLVE_CORRECTION_H

#include "run/solve/state.h"

// After a step. If another solve is due, the report's verdict is withdrawn.
int correction_review(SolveRun *solve);
// Starts the solve that is due.
int correction_retry(SolveRun *solve);
// Replaces the solver with one that has not been started.
int correction_switch(SolveRun *solve, bool corrected);

#endif
