// A march as an HDF5 file, and back.
#ifndef OGIVE_RUN_MARCH_STORE_H
#define OGIVE_RUN_MARCH_STORE_H

#include "run/march/state.h"

// Both are collective. This one writes solution.h5 and solution.xmf.
int march_store(MarchRun *self);
// Makes the march, where the checkpoint left it.
int march_restore(MarchRun *self, const Checkpoint *checkpoint);

#endif
