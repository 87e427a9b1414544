// A time-accurate run's series of snapshots, each a checkpoint in its own right.
#ifndef OGIVE_RUN_SOLVE_SNAPSHOTS_H
#define OGIVE_RUN_SOLVE_SNAPSHOTS_H

#include "run/solve/state.h"

// Both are collective.
int snapshot_write(SolveRun *solve);
// Lists the snapshots up to the resumed step, wherever they lie, and removes any after it.
int snapshots_resume(SolveRun *solve);

#endif
