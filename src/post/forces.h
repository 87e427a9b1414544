// Integrals over the boundaries: the forces on the walls, and the mass flow.
#ifndef OGIVE_POST_FORCES_H
#define OGIVE_POST_FORCES_H

#include "residual/context.h"

typedef struct {
  double cl, cd, cm;
} Forces;

// This rank's share. Shares of the lift add up to the same bits in any order, because the lift
// feeds back into the flow through the far-field vortex.
Forces forces_on_block(const Flow *flow, const Conserved *cells);
// The skin friction's contribution to those forces.
Forces friction_on_block(const Flow *flow, const Conserved *cells);

// The vector from one end of a wall face to the other, along the first index of its side.
Vector wall_tangent(const Metrics *m, const BoundaryFace *face);
// The fraction of a wall face that belongs to the body and not to a sting, and so carries force.
double wall_share(const Flow *flow, const BoundaryFace *face);
// This rank's share of the mass flow into the domain through the inlets or the outlets, as of the
// latest halo exchange.
double inflow_on_block(const Flow *flow, BoundaryKind kind);

#endif
