#include "parallel/owners.h"

#include "base/error.h"

#include <petscdmda.h>

// Rank 0 is always an owner.
static int share_axis(MPI_Comm comm, PetscInt ranks, const PetscInt *known, Owner **owners) {
  PetscInt *widths = NULL, cells = 0;
  PetscCall(PetscCalloc1(ranks, &widths));
  if (known) PetscCall(PetscArraycpy(widths, known, ranks));
  PetscCallMPI(MPI_Bcast(widths, (int)ranks, MPIU_INT, 0, comm));
  for (PetscInt rank = 0; rank < ranks; rank++) cells += widths[rank];
  PetscCall(PetscMalloc1(cells, owners));
  Owner *next = *owners;
  for (PetscInt rank = 0; rank < ranks; rank++)
    for (PetscInt offset = 0; offset < widths[rank]; offset++)
      *next++ = (Owner){rank, offset, widths[rank]};
  PetscCall(PetscFree(widths));
  return 0;
}

int owners_create(MPI_Comm comm, DM dm, Owners *owners) {
  const PetscInt *widths[MOST_AXES] = {NULL};
  PetscInt ranks[MOST_AXES] = {0};
  *owners = (Owners){.ranks = {0}};
  if (dm) {
    PetscCall(DMDAGetOwnershipRanges(dm, &widths[AXIS_I], &widths[AXIS_J], &widths[AXIS_K]));
    PetscCall(DMDAGetInfo(dm, NULL, NULL, NULL, NULL, &ranks[AXIS_I], &ranks[AXIS_J],
                          &ranks[AXIS_K], NULL, NULL, NULL, NULL, NULL, NULL));
  }
  PetscCallMPI(MPI_Bcast(ranks, MOST_AXES, MPIU_INT, 0, comm));
  for (int axis = 0; axis < AXES; axis++) {
    owners->ranks[axis] = ranks[axis];
    TRY(share_axis(comm, ranks[axis], widths[axis], &owners->of[axis]));
  }
  return 0;
}

int owners_destroy(Owners *owners) {
  for (int axis = 0; axis < AXES; axis++) PetscCall(PetscFree(owners->of[axis]));
  return 0;
}

PetscSFNode owners_find(const Owners *owners, const int cell[AXES]) {
  PetscSFNode node = {0, 0};
  for (int axis = AXES - 1; axis >= 0; axis--) {
    const Owner owner = owners->of[axis][cell[axis]];
    node.rank = node.rank * owners->ranks[axis] + owner.rank;
    node.index = node.index * owner.width + owner.offset;
  }
  return node;
}
