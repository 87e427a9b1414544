// Which cells of which ranks fill a block's halo.
#ifndef OGIVE_PARALLEL_HALO_H
#define OGIVE_PARALLEL_HALO_H

#include "mesh/core/boundaries.h"
#include "parallel/block.h"

#include <petscdm.h>
#include <petscsf.h>

typedef enum {
  HALO_WHOLE,
  // Only from the ranks beyond the block's sides, which takes half the messages or fewer. A corner
  // of the halo gets the nearest cell of those ranks.
  HALO_SIDES,
  HALO_CUT, // only the first row of ghosts beyond a cut on jmin
  HALO_KINDS
} HaloKind;

// Collective. Links the halo of the DMDA's block to its neighbours' cells, and to those across
// interfaces.
int halo_create(DM dm, const Boundaries *boundaries, Block block, HaloKind kind, PetscSF *halo);

#endif
