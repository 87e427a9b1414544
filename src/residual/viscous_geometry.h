// Computes the geometry that a block's viscous terms need.
#ifndef OGIVE_RESIDUAL_VISCOUS_GEOMETRY_H
#define OGIVE_RESIDUAL_VISCOUS_GEOMETRY_H

#include "residual/context.h"

// Collective, once the flow has its boundary faces. Destroy them even on failure.
int viscous_cells_create(Flow *flow);
void viscous_cells_destroy(ViscousCells *cells);

#endif
