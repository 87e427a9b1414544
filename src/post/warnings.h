// Warnings about a flow's forces. Each is a sentence in the summary that also gives the remedy.
#ifndef OGIVE_POST_WARNINGS_H
#define OGIVE_POST_WARNINGS_H

#include "post/diagnostics.h"

#include <jansson.h>

// For a steady flow. `forces` and `induced` use the grid's default reference area and length.
int warn_of_steady_flow(json_t *summary, const Grid *grid, const Discretization *equations,
                        Coefficients forces, double induced, const Diagnostics *found);

#endif
