// A summary's `discretization`: every setting and constant that affects the converged answer.
#ifndef OGIVE_RUN_SOLVE_DISCRETIZATION_H
#define OGIVE_RUN_SOLVE_DISCRETIZATION_H

#include "residual/discretization.h"

#include <jansson.h>

int discretization_summarise(const Discretization *equations, const Grid *grid, json_t *summary);

#endif
