// Writes a march to a checkpoint, and restores it.
#ifndef OGIVE_RUN_MARCH_STORE_H
#define OGIVE_RUN_MARCH_STORE_H

#include "run/march/state.h"

// Both are collective. This one writes solution.h5 and solution.xmf.
int march_store(MarchRun *self);
// Creates the march, in the state that the checkpoint holds.
int march_restore(MarchRun *self, const Checkpoint *checkpoint);

#endif
