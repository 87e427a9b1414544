// Which rank holds each cell of a DMDA, and where.
#ifndef OGIVE_PARALLEL_OWNERS_H
#define OGIVE_PARALLEL_OWNERS_H

#include "parallel/block.h"

#include <petscdm.h>
#include <petscsf.h>

// A cell's owner along one index.
typedef struct {
  PetscInt rank, offset, width;
} Owner;

typedef struct {
  PetscInt ranks[AXES];
  Owner *of[AXES]; // for each of the grid's cells along that index
} Owners;

// Collective over `comm`, whose first ranks are the DMDA's; on the others `dm` is NULL.
int owners_create(MPI_Comm comm, DM dm, Owners *owners);
int owners_destroy(Owners *owners);
// `cell` is in the grid's global indices.
PetscSFNode owners_find(const Owners *owners, const int cell[AXES]);

#endif
