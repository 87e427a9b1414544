// What a march reports when it ends.
#ifndef OGIVE_RUN_MARCH_RESULTS_H
#define OGIVE_RUN_MARCH_RESULTS_H

#include "run/march/state.h"

// Collective. Writes surface.csv, fills the summary, and tells the user.
int march_results(const MarchRun *self, json_t *summary);

#endif
