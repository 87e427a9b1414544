// What a section's wall adds to the summary: its hinge moment, and warnings about a blunt base.
#ifndef OGIVE_RUN_SOLVE_SECTION_H
#define OGIVE_RUN_SOLVE_SECTION_H

#include "run/solve/state.h"

// Collective.
int solve_section_summarise(const SolveRun *solve, json_t *summary);

#endif
