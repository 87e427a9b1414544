#include "domain/domain.h"

#include "base/error.h"
#include "domain/agree.h"
#include "domain/events.h"

#include <petscdmda.h>

static PetscSFNode owner_of(const Domain *domain, const Partition *partition, int i, int j) {
  int place = 0;
  const int rank =
      partition_owner(partition, fold_index(i, partition->ni, domain_periodic(domain, SIDE_I_MIN)),
                      fold_index(j, partition->nj, domain_periodic(domain, SIDE_J_MIN)), &place);
  return (PetscSFNode){.rank = rank, .index = place};
}

// Takes over both arrays; without `places`, the leaves are in order.
static int create_link(MPI_Comm comm, size_t roots, PetscInt leaves, PetscInt *places,
                       PetscSFNode *owners, PetscSF *link) {
  PetscCall(PetscSFCreate(comm, link));
  PetscCall(PetscSFSetGraph(*link, (PetscInt)roots, leaves, places, PETSC_OWN_POINTER, owners,
                            PETSC_OWN_POINTER));
  PetscCall(PetscSFSetUp(*link));
  return 0;
}

int domain_link_window(const Domain *domain, const Partition *partition, size_t owned, Block window,
                       PetscSF *link) {
  PetscSFNode *owners = NULL;
  PetscCall(PetscMalloc1(block_cells(window), &owners));
  for (int j = 0; j < window.nj; j++)
    for (int i = 0; i < window.ni; i++)
      owners[j * window.ni + i] = owner_of(domain, partition, window.i0 + i, window.j0 + j);
  return create_link(domain->comm, owned, (PetscInt)block_cells(window), NULL, owners, link);
}

bool domain_ends_at(const Domain *domain, Side side) {
  const Block block = domain->block;
  const bool on_edge[] = {[SIDE_I_MIN] = block.i0 == 0,
                          [SIDE_I_MAX] = block.i0 + block.ni == domain->partition.ni,
                          [SIDE_J_MIN] = block.j0 == 0,
                          [SIDE_J_MAX] = block.j0 + block.nj == domain->partition.nj};
  return on_edge[side] && !domain_periodic(domain, side);
}

static int link_frame(Domain *domain) {
  const Block block = domain->block;
  int reach[SIDE_COUNT];
  for (int side = 0; side < SIDE_COUNT; side++)
    reach[side] = domain_ends_at(domain, (Side)side) ? 0 : GHOSTS;

  PetscInt count = 0, *places = NULL;
  PetscSFNode *owners = NULL;
  PetscCall(PetscMalloc1(frame_cells(block), &places));
  PetscCall(PetscMalloc1(frame_cells(block), &owners));
  for (int j = -reach[SIDE_J_MIN]; j < block.nj + reach[SIDE_J_MAX]; j++) {
    for (int i = -reach[SIDE_I_MIN]; i < block.ni + reach[SIDE_I_MAX]; i++) {
      if (block_holds(block, i, j)) continue;
      places[count] = frame_place(block, i, j);
      owners[count++] = owner_of(domain, &domain->partition, block.i0 + i, block.j0 + j);
    }
  }
  return create_link(domain->comm, block_cells(block), count, places, owners, &domain->halo);
}

// NOLINTNEXTLINE(readability-non-const-parameter): MPI fixes the signature
static void combine_totals(void *incoming, void *running, int *count, MPI_Datatype *type) {
  (void)type;
  const Totals *a = incoming;
  Totals *b = running;
  for (int n = 0; n < *count; n++) {
    for (int k = 0; k < TOTAL_SUMS; k++) b[n].sum[k] += a[n].sum[k];
    for (int k = 0; k < TOTAL_MAXIMA; k++) b[n].max[k] = greater(a[n].max[k], b[n].max[k]);
  }
}

static int create_type(int count, MPI_Datatype element, MPI_Datatype *type) {
  PetscCallMPI(MPI_Type_contiguous(count, element, type));
  PetscCallMPI(MPI_Type_commit(type));
  return 0;
}

int domain_create(MPI_Comm comm, const GridLines *lines, const Partition *partition,
                  Domain *domain) {
  int rank = 0;
  PetscCallMPI(MPI_Comm_rank(comm, &rank));
  *domain = (Domain){.comm = comm,
                     .grid = lines->grid,
                     .partition = *partition,
                     .block = partition_block(partition, rank)};
  TRY(events_register());
  TRY(create_type(VARIABLES, MPI_DOUBLE, &domain->double_cell));
  TRY(create_type(VARIABLES, MPI_FLOAT, &domain->float_cell));
  TRY(create_type(TOTAL_SUMS + TOTAL_MAXIMA, MPI_DOUBLE, &domain->totals_type));
  PetscCallMPI(MPI_Op_create(combine_totals, 1, &domain->totals_op));
  TRY(link_frame(domain));
  return agree_on_error(comm, metrics_create(lines, domain->block, &domain->metrics));
}

int domain_destroy(Domain *domain) {
  metrics_destroy(&domain->metrics);
  if (!domain->halo) return 0;
  PetscCall(PetscSFDestroy(&domain->halo));
  PetscCallMPI(MPI_Op_free(&domain->totals_op));
  PetscCallMPI(MPI_Type_free(&domain->totals_type));
  PetscCallMPI(MPI_Type_free(&domain->float_cell));
  PetscCallMPI(MPI_Type_free(&domain->double_cell));
  return 0;
}

int domain_refuse_folds(const Domain *domain) {
  const Metrics *m = &domain->metrics;
  int i = 0, j = 0, code = 0;
  if (metrics_find_fold(m, domain->block, true, &i, &j))
    code = FAILURE(ERROR_INPUT,
                   "the grid is folded: cell (%d, %d), at x = %.6g, y = %.6g, is twisted or has "
                   "no area; mend the grid there, or let -body build one",
                   domain->block.i0 + i, domain->block.j0 + j, cell_mean(m, m->x, j * m->pitch + i),
                   cell_mean(m, m->y, j * m->pitch + i));
  return agree_on_error(domain->comm, code);
}

int domain_create_dm(const Domain *domain, int reach, DM *dm) {
  const Partition *partition = &domain->partition;
  PetscInt *widths = NULL, *heights = NULL;
  PetscCall(PetscMalloc2(partition->ranks_i, &widths, partition->ranks_j, &heights));
  for (int a = 0; a < partition->ranks_i; a++) widths[a] = partition_block(partition, a).ni;
  for (int b = 0; b < partition->ranks_j; b++)
    heights[b] = partition_block(partition, b * partition->ranks_i).nj;
  PetscCall(DMDACreate2d(
      domain->comm, domain_periodic(domain, SIDE_I_MIN) ? DM_BOUNDARY_PERIODIC : DM_BOUNDARY_NONE,
      domain_periodic(domain, SIDE_J_MIN) ? DM_BOUNDARY_PERIODIC : DM_BOUNDARY_NONE,
      reach > 1 ? DMDA_STENCIL_BOX : DMDA_STENCIL_STAR, partition->ni, partition->nj,
      partition->ranks_i, partition->ranks_j, VARIABLES, reach, widths, heights, dm));
  PetscCall(PetscFree2(widths, heights));
  PetscCall(DMSetUp(*dm));
  return 0;
}

int domain_exchange(const Domain *domain, MPI_Datatype unit, const void *cells, void *frame) {
  TRY(event_begin(EVENT_HALO));
  PetscCall(PetscSFBcastBegin(domain->halo, unit, cells, frame, MPI_REPLACE));
  PetscCall(PetscSFBcastEnd(domain->halo, unit, cells, frame, MPI_REPLACE));
  return event_end(EVENT_HALO);
}

int domain_reduce(const Domain *domain, Totals *totals) {
  TRY(event_begin(EVENT_REDUCE));
  PetscCallMPI(
      MPI_Allreduce(MPI_IN_PLACE, totals, 1, domain->totals_type, domain->totals_op, domain->comm));
  return event_end(EVENT_REDUCE);
}
