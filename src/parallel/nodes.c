#include "parallel/nodes.h"

#include "base/allocate.h"
#include "base/error.h"
#include "parallel/agree.h"
#include "parallel/owners.h"

Block nodes_owned(const Domain *domain) {
  Block box = domain->block;
  for (int axis = 0; axis < AXES; axis++) {
    const int first = block_first(box, axis), size = block_size(box, axis);
    box = block_spanning(box, axis, first, size + (first + size == domain->partition.cells[axis]));
  }
  return box;
}

static Block selection_box(const NodeSelection *selection) {
  const int *count = selection->count;
  return (Block){.ni = count[AXIS_I], .nj = count[AXIS_J], .nk = AXES == 3 ? count[AXIS_K] : 1};
}

// The rank that owns a selected node, and its place in that rank's metrics.
static PetscSFNode locate(const Domain *domain, const Owners *owners,
                          const NodeSelection *selection, Cell selected) {
  Block block = {.nk = 1};
  Cell node = {0};
  PetscInt rank = 0;
  for (int axis = AXES - 1; axis >= 0; axis--) {
    const int index = selection->at[axis][cell_index(selected, axis)];
    const int last = index == domain->partition.cells[axis];
    const Owner owner = owners->of[axis][index - last];
    rank = rank * owners->ranks[axis] + owner.rank;
    block = block_spanning(block, axis, 0, (int)owner.width);
    node = cell_moved(node, axis, (int)owner.offset + last);
  }
  const Metrics layout = metrics_layout(block);
  return (PetscSFNode){rank, (PetscInt)metrics_at(&layout, node)};
}

typedef struct {
  PetscInt count, *places;
  PetscSFNode *sources;
} RemoteNodes;

// Copies the selected nodes that this rank owns, and lists the others.
static int copy_or_list(const Domain *domain, const Owners *owners, const NodeSelection *selection,
                        double *const *xyz, RemoteNodes *remote) {
  const Metrics *m = &domain->metrics;
  const Block box = selection_box(selection), owned = nodes_owned(domain);
  size_t own = 1;
  for (int axis = 0; axis < AXES; axis++) {
    size_t along = 0;
    for (int n = 0; n < selection->count[axis]; n++)
      along += (unsigned)(selection->at[axis][n] - block_first(owned, axis)) <
               (unsigned)block_size(owned, axis);
    own *= along;
  }
  PetscCall(PetscMalloc1(block_cells(box) - own, &remote->places));
  PetscCall(PetscMalloc1(block_cells(box) - own, &remote->sources));
  if (block_cells(box) == 0) return 0;
  FOR_CELLS_IN(selected, box) {
    const Cell node = {selection->at[AXIS_I][selected.i] - owned.i0,
                       selection->at[AXIS_J][selected.j] - owned.j0,
                       0 IN_3D(+selection->at[AXIS_K][selected.k] - owned.k0)};
    const ptrdiff_t place = block_place(box, selected);
    if (block_holds(owned, node)) {
      for (int axis = 0; axis < AXES; axis++)
        xyz[axis][place] = m->nodes[axis * m->size + metrics_at(m, node)];
      continue;
    }
    remote->places[remote->count] = (PetscInt)place;
    remote->sources[remote->count++] = locate(domain, owners, selection, selected);
  }
  return 0;
}

int nodes_select(const Domain *domain, const NodeSelection *selection, double *const *xyz) {
  const Metrics *m = &domain->metrics;
  const Block block = domain->block;
  Owners owners;
  RemoteNodes remote = {0};
  PetscSF link = NULL;
  TRY(owners_create(domain->comm, domain->dm, &owners));
  TRY(copy_or_list(domain, &owners, selection, xyz, &remote));
  TRY(owners_destroy(&owners));
  PetscCall(PetscSFCreate(domain->comm, &link));
  PetscCall(PetscSFSetGraph(link, (PetscInt)metrics_at(m, (Cell){block.ni + 1, block.nj, block.nk}),
                            remote.count, remote.places, PETSC_OWN_POINTER, remote.sources,
                            PETSC_OWN_POINTER));
  for (int axis = 0; axis < AXES; axis++) {
    const double *roots = m->nodes + axis * m->size;
    PetscCall(PetscSFBcastBegin(link, MPI_DOUBLE, roots, xyz[axis], MPI_REPLACE));
    PetscCall(PetscSFBcastEnd(link, MPI_DOUBLE, roots, xyz[axis], MPI_REPLACE));
  }
  PetscCall(PetscSFDestroy(&link));
  return 0;
}

// A selection of nodes, with room for their coordinates.
typedef struct {
  NodeSelection selection;
  int *index[AXES];
  int *periods[AXES]; // how many periods each line lies beyond the seam of a periodic index
  double *xyz[MOST_AXES];
} NodeBox;

static void box_release(NodeBox *box) {
  for (int axis = 0; axis < AXES; axis++) {
    free(box->index[axis]);
    free(box->periods[axis]);
    free(box->xyz[axis]);
  }
}

// `count` nodes from `first`. If they cross a seam, the line's two ends follow them: their
// difference is the period of a grid that repeats by translation, and zero on an O-grid.
static int choose_line(const Domain *domain, int axis, int first, int count, NodeBox *box) {
  const int total = domain->partition.cells[axis];
  const bool periodic = boundaries_wrap(&domain->boundaries, axis);
  TRY(ALLOCATE(count + 2, &box->index[axis]));
  TRY(ALLOCATE(count, &box->periods[axis]));
  int *index = box->index[axis];
  for (int n = 0; n < count; n++) {
    const int node = first + n;
    const bool wraps = periodic && (node < 0 || node > total);
    index[n] = fold_index(node, wraps ? total : total + 1, wraps);
    box->periods[axis][n] = wraps ? (node - index[n]) / total : 0;
  }
  index[count + 1] = total;
  box->selection.count[axis] =
      count + (periodic && (first < 0 || first + count - 1 > total) ? 2 : 0);
  box->selection.at[axis] = index;
  return 0;
}

static int box_create(const Domain *domain, Block nodes, NodeBox *box) {
  for (int axis = 0; axis < AXES; axis++)
    TRY(choose_line(domain, axis, block_first(nodes, axis), block_size(nodes, axis), box));
  for (int axis = 0; axis < AXES; axis++)
    TRY(ALLOCATE(block_cells(selection_box(&box->selection)), &box->xyz[axis]));
  return 0;
}

// The nodes that a block and its halo touch.
static Block nodes_with_halo(Block block) {
  for (int axis = 0; axis < AXES; axis++)
    block = block_spanning(block, axis, block_first(block, axis) - GHOSTS,
                           block_size(block, axis) + 2 * GHOSTS + 1);
  return block;
}

static void place_with_halo(const NodeBox *box, Domain *domain) {
  Metrics *m = &domain->metrics;
  const Block nodes = nodes_with_halo(domain->block), stored = selection_box(&box->selection);
  FOR_CELLS(node, nodes) {
    const ptrdiff_t at = metrics_at(m, (Cell){node.i - GHOSTS, node.j - GHOSTS, node.k - GHOSTS});
    for (int coordinate = 0; coordinate < AXES; coordinate++) {
      const double *values = box->xyz[coordinate];
      double value = values[block_place(stored, node)];
      for (int axis = 0; axis < AXES; axis++) {
        const int index = cell_index(node, axis), periods = box->periods[axis][index];
        if (periods == 0) continue;
        const Cell end = cell_moved(node, axis, block_size(nodes, axis) - index);
        value += periods * (values[block_place(stored, cell_moved(end, axis, 1))] -
                            values[block_place(stored, end)]);
      }
      m->nodes[coordinate * m->size + at] = value;
    }
  }
}

// Gives `target`, which may be NULL, all its nodes from their owners in `source`. `kept` is NULL if
// the two are one grid.
static int take_nodes(const Domain *source, const int *const *kept, Domain *target) {
  NodeBox box = {.periods = {NULL}};
  int code = target ? box_create(target, nodes_with_halo(target->block), &box) : 0;
  for (int axis = 0; code == 0 && kept && axis < AXES; axis++)
    for (int n = 0; n < box.selection.count[axis]; n++)
      box.index[axis][n] = kept[axis][box.index[axis][n]];
  const int agreed = agree_on_error(source->comm, code);
  if (code == 0) code = agreed ? agreed : nodes_select(source, &box.selection, box.xyz);
  if (code == 0 && target) place_with_halo(&box, target);
  box_release(&box);
  if (code == 0 && target) metrics_measure(&target->metrics, target->block);
  return agreed ? agreed : code;
}

static void store_owned(Domain *domain, const double *const *xyz) {
  const Metrics *m = &domain->metrics;
  const Block owned = nodes_owned(domain);
  for (int axis = 0; axis < AXES; axis++) {
    FOR_ROWS(row, owned) {
      memcpy(m->nodes + axis * m->size + metrics_at(m, row), xyz[axis] + block_place(owned, row),
             (size_t)owned.ni * sizeof *m->nodes);
    }
  }
}

int nodes_replace(Domain *domain, const double *const *xyz) {
  store_owned(domain, xyz);
  return take_nodes(domain, NULL, domain);
}

int nodes_generate(Domain *domain) {
  NodeBox box = {.periods = {NULL}};
  int code = box_create(domain, nodes_owned(domain), &box);
  if (code == 0) code = grid_nodes(domain->grid, &box.selection, box.xyz);
  if (code == 0) store_owned(domain, (const double *const *)box.xyz);
  box_release(&box);
  TRY(agree_on_error(domain->comm, code));
  return take_nodes(domain, NULL, domain);
}

int nodes_inject(const Domain *fine, const int *const kept[AXES], Domain *coarse) {
  return take_nodes(fine, kept, coarse);
}
