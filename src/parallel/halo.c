#include "parallel/halo.h"

#include "base/error.h"
#include "parallel/owners.h"

// Finds the cell of the grid that a ghost copies. Returns false if the ghost is beyond a boundary.
static bool find_source(const Boundaries *boundaries, const bool wraps[AXES], Block block,
                        Cell ghost, int source[AXES]) {
  int place[AXES];
  bool within = true;
  for (int axis = 0; axis < AXES; axis++) {
    place[axis] = block_first(block, axis) + cell_index(ghost, axis);
    source[axis] = fold_index(place[axis], boundaries->cells[axis], wraps[axis]);
    if (wraps[axis]) place[axis] = source[axis];
    within &= place[axis] == source[axis];
  }
  return within || boundaries_donor(boundaries, place, source);
}

static Cell stand_in(const Owners *owners, Block block, Cell ghost) {
  bool beyond = false;
  for (int axis = AXES - 1; axis >= 0; axis--) {
    const int index = cell_index(ghost, axis);
    const int nearest = fold_index(index, block_size(block, axis), false);
    if (index == nearest || owners->ranks[axis] == 1) continue;
    if (beyond) ghost = cell_moved(ghost, axis, nearest - index);
    beyond = true;
  }
  return ghost;
}

static bool is_below_jmin(Block block, Cell ghost) {
  return block.j0 + ghost.j == -1 && block_holds(block, cell_moved(ghost, AXIS_J, 1));
}

// The DMDA's own scatter would copy the whole block along with its halo, and supports no interface
// except a periodic index.
int halo_create(DM dm, const Boundaries *boundaries, Block block, HaloKind kind, PetscSF *halo) {
  MPI_Comm comm = PetscObjectComm((PetscObject)dm);
  bool wraps[AXES];
  for (int axis = 0; axis < AXES; axis++) wraps[axis] = boundaries_wrap(boundaries, axis);
  Owners owners;
  PetscInt count = 0, *places = NULL;
  PetscSFNode *sources = NULL;
  TRY(owners_create(comm, dm, &owners));
  PetscCall(PetscMalloc1(halo_cells(block), &places));
  PetscCall(PetscMalloc1(halo_cells(block), &sources));
  FOR_CELLS_IN(ghost, block_around(block, GHOSTS)) {
    int source[AXES];
    if (block_holds(block, ghost)) ghost.i = block.ni;
    if (kind == HALO_CUT && !is_below_jmin(block, ghost)) continue;
    if (!find_source(boundaries, wraps, block, ghost, source)) continue;
    if (kind == HALO_SIDES)
      find_source(boundaries, wraps, block, stand_in(&owners, block, ghost), source);
    places[count] = halo_place(block, ghost);
    sources[count++] = owners_find(&owners, source);
  }
  TRY(owners_destroy(&owners));
  PetscCall(PetscSFCreate(comm, halo));
  PetscCall(PetscSFSetGraph(*halo, (PetscInt)block_cells(block), count, places, PETSC_OWN_POINTER,
                            sources, PETSC_OWN_POINTER));
  PetscCall(PetscSFSetUp(*halo));
  return 0;
}
