// The lines and wall points that a march keeps on its way.
#ifndef OGIVE_RUN_MARCH_RECORD_H
#define OGIVE_RUN_MARCH_RECORD_H

#include "run/march/state.h"

// Calls that return a code are collective.
int record_create(MarchRun *self);
int record_reserve(MarchRun *self, int sets, long walls);
// Puts the present lines after the last set, and counts them as a set if `keep`.
int record_lines(MarchRun *self, bool keep);
int record_wall(MarchRun *self);
void record_destroy(MarchRecord *record);

#endif
