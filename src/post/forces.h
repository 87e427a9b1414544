// Sums over the boundaries: the forces on the walls, and the flow of mass.
#ifndef OGIVE_POST_FORCES_H
#define OGIVE_POST_FORCES_H

#include "residual/context.h"

typedef struct {
  double cl, cd, cm;
} Forces;

// This rank's share. Shares of the lift add up to the same bits in any order, because the lift
// feeds back into the flow through the far-field vortex.
Forces forces_on_block(const Flow *flow, const Conserved *cells);
// The part of them that friction makes.
Forces friction_on_block(const Flow *flow, const Conserved *cells);

// From end to end of a wall face, along the first index of its side.
Vector wall_tangent(const Metrics *m, const BoundaryFace *face);
// How much of a wall face is the body's own, and so carries force.
double wall_share(const Flow *flow, const BoundaryFace *face);
// This rank's share of the mass flow in through the inlets or the outlets, at the latest halo.
double inflow_on_block(const Flow *flow, BoundaryKind kind);

#endif
