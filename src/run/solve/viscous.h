// What a viscous flow adds to the results, and the doubts about its layers.
#ifndef OGIVE_RUN_SOLVE_VISCOUS_H
#define OGIVE_RUN_SOLVE_VISCOUS_H

#include "run/solve/state.h"

// Adds `reynolds` and `turbulence`, if the flow is viscous.
int viscous_summarise_stream(const FlowSettings *flow, json_t *summary);
// As in ", Re 6e6 (sa)", for a heading; empty if the flow is inviscid.
Path viscous_heading(const FlowSettings *flow);
// Collective. The summary has its `cd`, and the samples' friction is oriented. A run that diverged
// has none.
int viscous_summarise(const SolveRun *solve, const WallSample *samples, int count, json_t *summary);

#endif
