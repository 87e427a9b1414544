// A march's `discretization`: every setting and constant that affects its answer.
#ifndef OGIVE_RUN_MARCH_DISCRETIZATION_H
#define OGIVE_RUN_MARCH_DISCRETIZATION_H

#include "run/march/state.h"

int march_summarise_discretization(const MarchRun *self, json_t *summary);

#endif
