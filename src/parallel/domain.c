#include "parallel/domain.h"

#include "base/allocate.h"
#include "base/error.h"
#include "parallel/agree.h"
#include "parallel/events.h"

#include <petscdmda.h>

bool domain_ends_at(const Domain *domain, Side side) {
  const int axis = side_normal(side), first = block_first(domain->block, axis);
  const bool on_edge =
      side_is_max(side) ? first + block_size(domain->block, axis) == domain->partition.cells[axis]
                        : first == 0;
  return on_edge && !domain_periodic(domain, side);
}

static int fold_on_side(const Domain *domain, int axis, Cell cell) {
  const int index = block_first(domain->block, axis) + cell_index(cell, axis);
  const int cells = boundaries_cells(&domain->boundaries, axis);
  if (index >= 0 && index < cells) return index;
  return fold_index(index, cells, boundaries_wrap(&domain->boundaries, axis));
}

SideFace domain_side_face(const Domain *domain, Side side, Cell cell) {
  const int along = fold_on_side(domain, side_along(side), cell);
  const int across = fold_on_side(domain, side_across(side), cell);
  return (SideFace){boundaries_at_face(&domain->boundaries, side, along, across), along, across};
}

bool domain_meets(const Domain *domain, Side side, Cell cell, BoundaryKind kind) {
  const int axis = side_normal(side);
  const int last = side_is_max(side) ? domain->partition.cells[axis] - 1 : 0;
  return block_first(domain->block, axis) + cell_index(cell, axis) == last &&
         domain_side_face(domain, side, cell).segment->kind == kind;
}

static int create_dm(const Domain *domain, int reach, const char *prefix, DM *dm) {
  const int *cells = domain->partition.cells, *ranks = domain->partition.ranks;
  DMBoundaryType ends[MOST_AXES] = {DM_BOUNDARY_NONE, DM_BOUNDARY_NONE, DM_BOUNDARY_NONE};
  for (int axis = 0; axis < AXES; axis++)
    if (boundaries_wrap(&domain->boundaries, axis)) ends[axis] = DM_BOUNDARY_PERIODIC;
  PetscCall(DMDACreate(domain->comm, dm));
  PetscCall(DMSetDimension(*dm, DIMENSIONS));
  PetscCall(DMDASetSizes(*dm, cells[AXIS_I], cells[AXIS_J], PetscMax(cells[AXIS_K], 1)));
  PetscCall(DMDASetNumProcs(*dm, ranks[AXIS_I], ranks[AXIS_J], ranks[AXIS_K]));
  PetscCall(DMDASetBoundaryType(*dm, ends[AXIS_I], ends[AXIS_J], ends[AXIS_K]));
  PetscCall(DMDASetDof(*dm, VARIABLES));
  PetscCall(DMDASetStencilType(*dm, reach > 1 ? DMDA_STENCIL_BOX : DMDA_STENCIL_STAR));
  PetscCall(DMDASetStencilWidth(*dm, reach));
  PetscCall(DMSetOptionsPrefix(*dm, prefix));
  // Not DMSetFromOptions, through which -da_grid_x or -da_refine would resize it under the grid.
  PetscCall(DMSetUp(*dm));
  return 0;
}

static int read_block(Domain *domain) {
  PetscInt i0 = 0, j0 = 0, k0 = 0, ni = 0, nj = 0, nk = 0;
  PetscCall(DMDAGetCorners(domain->dm, &i0, &j0, &k0, &ni, &nj, &nk));
  domain->block = (Block){(int)i0, (int)j0, (int)ni, (int)nj, (int)k0, (int)nk};
  return 0;
}

// NOLINTNEXTLINE(readability-non-const-parameter): MPI fixes the signature
static void combine_totals(void *incoming, void *running, int *count, MPI_Datatype *type) {
  (void)type;
  const Totals *a = incoming;
  Totals *b = running;
  for (int n = 0; n < *count; n++) {
    for (int k = 0; k < TOTAL_SUMS; k++) b[n].sum[k] += a[n].sum[k];
    for (int k = 0; k < TOTAL_MAXIMA; k++) b[n].max[k] = max(a[n].max[k], b[n].max[k]);
  }
}

static int create_type(int count, MPI_Datatype element, MPI_Datatype *type) {
  PetscCallMPI(MPI_Type_contiguous(count, element, type));
  PetscCallMPI(MPI_Type_commit(type));
  return 0;
}

enum { CELL_TYPE_LIMIT = 32 };

struct CellTypes {
  int count;
  size_t bytes[CELL_TYPE_LIMIT];
  MPI_Datatype type[CELL_TYPE_LIMIT];
};

// PETSc packs doubles and ints much faster than it does bytes.
int domain_cell_type(const Domain *domain, size_t bytes, MPI_Datatype *type) {
  CellTypes *known = domain->cell_types;
  int index = 0;
  while (index < known->count && known->bytes[index] != bytes) index++;
  if (index == CELL_TYPE_LIMIT)
    return FAILURE(ERROR_SYSTEM, "halo exchanges have more than %d sizes of cell", CELL_TYPE_LIMIT);
  if (index == known->count) {
    if (bytes % sizeof(double) == 0)
      TRY(create_type((int)(bytes / sizeof(double)), MPI_DOUBLE, known->type + index));
    else if (bytes % sizeof(int) == 0)
      TRY(create_type((int)(bytes / sizeof(int)), MPI_INT, known->type + index));
    else
      TRY(create_type((int)bytes, MPI_UNSIGNED_CHAR, known->type + index));
    known->bytes[known->count++] = bytes;
  }
  *type = known->type[index];
  return 0;
}

static int create_halos(Domain *domain) {
  PetscSF *halo = domain->links;
  int split = 0;
  for (int axis = 0; axis < AXES; axis++) split += domain->partition.ranks[axis] > 1;
  TRY(halo_create(domain->dm, &domain->boundaries, domain->block, HALO_WHOLE, halo + HALO_WHOLE));
  if (domain->partition.ranks[AXIS_I] > 1 && boundaries_reverse(&domain->boundaries, AXIS_I))
    TRY(halo_create(domain->dm, &domain->boundaries, domain->block, HALO_CUT, halo + HALO_CUT));
  if (split > 1)
    return halo_create(domain->dm, &domain->boundaries, domain->block, HALO_SIDES,
                       halo + HALO_SIDES);
  halo[HALO_SIDES] = halo[HALO_WHOLE];
  PetscCall(PetscObjectReference((PetscObject)halo[HALO_SIDES]));
  return 0;
}

int domain_create(MPI_Comm comm, const Grid *grid, const Boundaries *boundaries,
                  const Partition *partition, Domain *domain) {
  *domain =
      (Domain){.comm = comm, .grid = grid, .boundaries = *boundaries, .partition = *partition};
  domain->coarse = boundaries != &grid->boundaries;
  TRY(create_dm(domain, GHOSTS, domain->coarse ? "mg_levels_" : NULL, &domain->dm));
  TRY(read_block(domain));
  TRY(events_register());
  TRY(create_type(TOTAL_SUMS + TOTAL_MAXIMA, MPI_DOUBLE, &domain->totals_type));
  PetscCallMPI(MPI_Op_create(combine_totals, 1, &domain->totals_op));
  TRY(create_halos(domain));
  int code = ALLOCATE(1, &domain->cell_types);
  if (code == 0) code = metrics_create(domain->block, domain_is_revolved(domain), &domain->metrics);
  return agree_on_error(comm, code);
}

int domain_destroy(Domain *domain) {
  metrics_destroy(&domain->metrics);
  PetscCall(DMDestroy(&domain->dm));
  if (!domain->links[HALO_WHOLE]) return 0;
  for (HaloKind kind = 0; kind < HALO_KINDS; kind++)
    PetscCall(PetscSFDestroy(domain->links + kind));
  PetscCallMPI(MPI_Op_free(&domain->totals_op));
  PetscCallMPI(MPI_Type_free(&domain->totals_type));
  for (int index = 0; domain->cell_types && index < domain->cell_types->count; index++)
    PetscCallMPI(MPI_Type_free(domain->cell_types->type + index));
  free(domain->cell_types);
  domain->cell_types = NULL;
  return 0;
}

static CellName cell_name(const Domain *domain, Cell cell) {
  const Block block = domain->block;
  const Numbering *numbering = &domain->grid->numbering;
  const int i = block.i0 + cell.i, j = block.j0 + cell.j;
  return numbering_cell_name(numbering, AXES, (int[]){i, j, block.k0 + cell.k});
}

int domain_refuse_folds(const Domain *domain) {
  Cell cell = {0};
  int code = 0;
  if (metrics_find_fold(&domain->metrics, domain->block, true, &cell))
    code = FAILURE(ERROR_INPUT,
                   "the grid is folded: %s, at %s, is twisted or has no %s; mend the grid there, "
                   "or let -%s build one",
                   cell_name(domain, cell).text, metrics_place_name(&domain->metrics, cell).text,
                   DIMENSIONS == 3 ? "volume" : "area", DIMENSIONS == 3 ? "wing" : "body");
  return agree_on_error(domain->comm, code);
}

int domain_create_first_order_matrix(const Domain *domain, Mat *matrix) {
  DM nearest = NULL;
  TRY(create_dm(domain, 1, NULL, &nearest));
  PetscCall(DMCreateMatrix(nearest, matrix));
  PetscCall(DMDestroy(&nearest));
  return 0;
}

int domain_begin_exchange(const Domain *domain, Exchange exchange) {
  MPI_Datatype unit = MPI_DATATYPE_NULL;
  TRY(domain_cell_type(domain, exchange.cell_bytes, &unit));
  TRY(event_begin(EVENT_HALO));
  PetscCall(PetscSFBcastBegin(domain->links[exchange.kind], unit, exchange.cells, exchange.halo,
                              MPI_REPLACE));
  return event_end(EVENT_HALO);
}

int domain_end_exchange(const Domain *domain, Exchange exchange) {
  MPI_Datatype unit = MPI_DATATYPE_NULL;
  TRY(domain_cell_type(domain, exchange.cell_bytes, &unit));
  TRY(event_begin(EVENT_HALO));
  PetscCall(PetscSFBcastEnd(domain->links[exchange.kind], unit, exchange.cells, exchange.halo,
                            MPI_REPLACE));
  return event_end(EVENT_HALO);
}

int domain_exchange(const Domain *domain, Exchange exchange) {
  TRY(domain_begin_exchange(domain, exchange));
  return domain_end_exchange(domain, exchange);
}

int domain_reduce(const Domain *domain, Totals *totals) {
  TRY(event_begin(EVENT_REDUCE));
  PetscCallMPI(
      MPI_Allreduce(MPI_IN_PLACE, totals, 1, domain->totals_type, domain->totals_op, domain->comm));
  return event_end(EVENT_REDUCE);
}

// In pieces, since MPI counts in ints.
int domain_merge(const Domain *domain, void *array, size_t bytes) {
  const size_t piece = (size_t)1 << 28U;
  for (size_t first = 0; first < bytes; first += piece)
    PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, (char *)array + first,
                               (int)PetscMin(piece, bytes - first), MPI_BYTE, MPI_BOR,
                               domain->comm));
  return 0;
}
