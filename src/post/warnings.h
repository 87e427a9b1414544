// The reasons to doubt a flow's forces, as sentences in the summary that say what to do about them.
#ifndef OGIVE_POST_WARNINGS_H
#define OGIVE_POST_WARNINGS_H

#include "post/diagnostics.h"

#include <jansson.h>

// For a steady flow. `forces` and `induced` are on the grid's own references.
int warn_of_steady_flow(json_t *summary, const Grid *grid, const Discretization *equations,
                        Coefficients forces, double induced, const Diagnostics *found);

#endif
