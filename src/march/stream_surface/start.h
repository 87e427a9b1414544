// The first plane of the stream-surface march: the sizes of its meshes, and the nose cone's flow.
#ifndef OGIVE_MARCH_STREAM_SURFACE_START_H
#define OGIVE_MARCH_STREAM_SURFACE_START_H

#include "march/stream_surface/mesh.h"

// Chooses the starting x, sizes and allocates the meshes, and fills them.
int stream_start(March *march);

#endif
