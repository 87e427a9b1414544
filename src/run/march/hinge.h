// The hinge moment of a marched section's flap.
#ifndef OGIVE_RUN_MARCH_HINGE_H
#define OGIVE_RUN_MARCH_HINGE_H

#include "run/march/record.h"

// Over the wall that has been marched so far.
double march_hinge_moment(const MarchRun *self);

#endif
