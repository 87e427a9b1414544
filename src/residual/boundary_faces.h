// The faces of a block that lie on the grid's sides: their geometry and their kinds.
#ifndef OGIVE_RESIDUAL_BOUNDARY_FACES_H
#define OGIVE_RESIDUAL_BOUNDARY_FACES_H

#include "residual/context.h"

// Destroy them even on failure.
int boundary_faces_create(Flow *flow);
void boundary_faces_destroy(Flow *flow);

static inline bool face_is_own(const BoundaryFace *face) { return face->imposed >= 0; }

// Whether the boundary sets the flux, and not only the ghosts.
static inline bool imposes_flux(BoundaryKind kind) {
  return kind == BOUNDARY_WALL || kind == BOUNDARY_INLET || kind == BOUNDARY_OUTLET;
}

#endif
