// What a lifting body adds to a 3D flow's results: span.csv, sections.csv and induced drag.
#ifndef OGIVE_RUN_SOLVE_WING_H
#define OGIVE_RUN_SOLVE_WING_H

#include "run/solve/state.h"

// Collective. `induced` is the coefficient on the body's default area, or nan if it is unknown.
int solve_wing_report(const SolveRun *solve, const WallSample *samples, json_t *summary,
                      double *induced);

#endif
