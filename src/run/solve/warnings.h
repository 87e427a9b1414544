// Every reason that a steady flow's forces may be more than a few percent from the true inviscid
// ones, and what to do about it.
#ifndef OGIVE_RUN_SOLVE_WARNINGS_H
#define OGIVE_RUN_SOLVE_WARNINGS_H

#include "solve/solver.h"

#include <jansson.h>

int solve_warn(json_t *summary, const Grid *grid, const FlowSettings *flow, Coefficients forces,
               double induced, const Diagnostics *found);

#endif
