// One flow on one grid, from its settings to a run folder.
#ifndef OGIVE_RUN_SOLVE_RUN_H
#define OGIVE_RUN_SOLVE_RUN_H

#include "run/solve/trim.h"

// Collective; `guess` and the result are as for run_execute. `trim` is NULL at a fixed incidence.
int solve_run(MPI_Comm comm, const SolveSettings *settings, const Grid *grid, const char *guess,
              const Trim *trim, json_t **summary);

#endif
