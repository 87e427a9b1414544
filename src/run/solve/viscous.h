// What a viscous flow adds to the results, including the warnings about its boundary layers.
#ifndef OGIVE_RUN_SOLVE_VISCOUS_H
#define OGIVE_RUN_SOLVE_VISCOUS_H

#include "run/solve/state.h"

// Adds `reynolds` and `turbulence`, if the flow is viscous.
int viscous_summarise_stream(const FlowSettings *flow, json_t *summary);
// As in ", Re 6e6, fully turbulent (sa)" or ", inviscid", for a heading.
Path viscous_heading(const FlowSettings *flow);
// Collective. The summary must already hold `cd`, and the samples' skin friction must be oriented.
// A run that diverged has no samples.
int viscous_summarise(const SolveRun *solve, const WallSample *samples, int count, json_t *summary);

#endif
