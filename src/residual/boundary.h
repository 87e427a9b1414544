// Ghost cells beyond the grid's boundaries.
#ifndef OGIVE_RESIDUAL_BOUNDARY_H
#define OGIVE_RESIDUAL_BOUNDARY_H

#include "residual/context.h"

// Sets each far-field face's outside state from the free stream and the circulation.
void boundary_set_outside(Flow *flow);
// Fills the halo beyond each boundary, and the imposed fluxes: first for the faces that need only
// the block's own cells, then, once the halo is in place, for those that read the halo.
void boundary_fill(Flow *flow, const Conserved *cells, bool from_halo);
// The fluxes through a wall face. The residual and the forces both take them from here.
typedef struct {
  Primitive gas;   // the state on the wall, whose pressure acts on it
  Vector friction; // the viscous force on the face
  double heat;     // the heat flow into the wall through the face
} WallFlux;

// For one of the block's own wall faces; it reads none of the halo.
WallFlux boundary_wall_flux(const Flow *flow, const Conserved *cells, const BoundaryFace *face);

#endif
