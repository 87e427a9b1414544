// One step of the stream-surface march: the whole mesh, its shock, and then the refined patch.
#ifndef OGIVE_MARCH_STREAM_SURFACE_STEP_H
#define OGIVE_MARCH_STREAM_SURFACE_STEP_H

#include "march/stream_surface/mesh.h"

// Puts the shock of the starting cone on the whole mesh.
void stream_shock_start(const March *march, const Cone *cone);

void stream_step(const March *march, double x, double smoothing);

#endif
