#include "parallel/window.h"

#include "base/error.h"
#include "parallel/owners.h"

int window_link(const Domain *viewer, const Domain *owner, const int cells[AXES], Block window,
                PetscSF *link) {
  Owners owners;
  PetscSFNode *nodes = NULL;
  bool wraps[AXES];
  for (int axis = 0; axis < AXES; axis++) wraps[axis] = boundaries_wrap(&viewer->boundaries, axis);
  TRY(owners_create(viewer->comm, owner ? owner->dm : NULL, &owners));
  PetscCall(PetscMalloc1(block_cells(window), &nodes));
  PetscSFNode *next = nodes;
  FOR_CELLS_IN(cell, window) {
    int folded[AXES];
    for (int axis = 0; axis < AXES; axis++)
      folded[axis] = fold_index(cell_index(cell, axis), cells[axis], wraps[axis]);
    *next++ = owners_find(&owners, folded);
  }
  TRY(owners_destroy(&owners));

  PetscCall(PetscSFCreate(viewer->comm, link));
  PetscCall(PetscSFSetGraph(*link, owner ? (PetscInt)block_cells(owner->block) : 0,
                            (PetscInt)block_cells(window), NULL, PETSC_OWN_POINTER, nodes,
                            PETSC_OWN_POINTER));
  PetscCall(PetscSFSetUp(*link));
  return 0;
}
