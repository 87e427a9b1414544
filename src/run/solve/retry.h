// Second solves. A solver's equations are fixed, so a flow that needs others gets a new solver,
// which starts from the free stream. There are two such cases:
//
// - With `-entropy_correction auto`, the scheme's own losses separate an inviscid flow. It is
// solved
//   again with the correction, and if that fails, once more without.
// - A laminar boundary layer separates ahead of its trip, and the solve does not converge. A real
//   one turns turbulent there, so the trip is moved up to the separation.
//
// All functions are collective.
#ifndef OGIVE_RUN_SOLVE_RETRY_H
#define OGIVE_RUN_SOLVE_RETRY_H

#include "run/solve/state.h"

// After a step. If another solve is due, the report's verdict is withdrawn.
int retry_review(SolveRun *solve);
// Starts the solve that is due.
int retry_start(SolveRun *solve);

// To and from a checkpoint's attributes. The second may replace the solver with one not yet
// started.
int retry_store(const SolveRun *solve, json_t *attributes);
int retry_restore(SolveRun *solve, const json_t *attributes);

// Warns if a trip has been moved.
int retry_warn(const SolveRun *solve, json_t *summary);

#endif
