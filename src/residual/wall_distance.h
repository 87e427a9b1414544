// The true distance from each cell to the nearest no-slip wall, and whether the boundary layer has
// been tripped there.
#ifndef OGIVE_RESIDUAL_WALL_DISTANCE_H
#define OGIVE_RESIDUAL_WALL_DISTANCE_H

#include "residual/context.h"

// Collective. Fills the inverse_distance_squared and the intermittency of flow->viscous.
int find_wall_distances(Flow *flow);

#endif
