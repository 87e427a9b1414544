// A flow's surface.csv and summary.json, and what the user is told at its end.
#ifndef OGIVE_RUN_SOLVE_RESULTS_H
#define OGIVE_RUN_SOLVE_RESULTS_H

#include "run/solve/state.h"

enum { FORCES = 3 };
extern const char *const force_names[FORCES]; // cl, cd, cm

// Collective. Writes surface.csv, unless the run diverged, fills the summary, and tells the user.
int solve_report(SolveRun *solve, json_t *summary);

#endif
