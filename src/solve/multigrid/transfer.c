#include "solve/multigrid/transfer.h"

#include "base/allocate.h"
#include "base/error.h"
#include "parallel/agree.h"
#include "parallel/events.h"
#include "parallel/window.h"

static int children(const Coarsening *coarsening, int cell) {
  return coarsening->node[cell + 1] - coarsening->node[cell];
}

// Fills the interpolation stencils of `count` fine cells from `first`, and gives the window they
// need.
static void find_stencils(const Coarsening *coarsening, bool periodic, int first, int count,
                          Interpolation *stencils, int *window_first, int *window_count) {
  int parent = 0;
  for (int k = 0; k < count; k++) {
    while (coarsening->node[parent + 1] <= first + k) parent++;
    if (k == 0) *window_first = parent - 1;
    const double offset =
        first + k + 0.5 - (coarsening->node[parent] + 0.5 * children(coarsening, parent));
    const int neighbour = fold_index(parent + (offset < 0 ? -1 : 1), coarsening->cells, periodic);
    const double part =
        offset / (0.5 * (children(coarsening, parent) + children(coarsening, neighbour)));
    const int place = parent - *window_first;
    stencils[k] = (Interpolation){place - 1, offset < 0 ? place - 1 : place,
                                  (float)(offset < 0 ? 1 + part : part)};
  }
  *window_count = parent + 2 - *window_first;
}

static int allocate_window(Transfer *transfer) {
  const Block block = transfer->fine->block;
  Block *window = &transfer->window;
  transfer->parents = *window = (Block){.nk = 1};
  for (int axis = 0; axis < AXES; axis++) {
    int first = 0, count = 0;
    TRY(ALLOCATE(block_size(block, axis), &transfer->stencils[axis]));
    find_stencils(transfer->coarsening + axis, boundaries_wrap(&transfer->fine->boundaries, axis),
                  block_first(block, axis), block_size(block, axis), transfer->stencils[axis],
                  &first, &count);
    *window = block_spanning(*window, axis, first, count);
    transfer->parents = block_spanning(transfer->parents, axis, first + 1, count - 2);
  }
  TRY(ALLOCATE(block_cells(transfer->parents), &transfer->state_sums));
  TRY(ALLOCATE(block_cells(transfer->parents), &transfer->residual_sums));
  TRY(ALLOCATE(block_cells(*window), &transfer->corrections));
  TRY(ALLOCATE(2 * window->ni, &transfer->coarse_rows));
  return ALLOCATE(block.ni, &transfer->fine_row);
}

int transfer_create(const Domain *fine, const Coarsening coarsening[AXES], const Domain *coarse,
                    Transfer *transfer) {
  *transfer = (Transfer){.fine = fine, .coarsening = coarsening};
  int cells[AXES];
  for (int axis = 0; axis < AXES; axis++) cells[axis] = coarsening[axis].cells;
  TRY(agree_on_error(fine->comm, allocate_window(transfer)));
  TRY(window_link(fine, coarse, cells, transfer->parents, &transfer->to_parents));
  return window_link(fine, coarse, cells, transfer->window, &transfer->to_window);
}

int transfer_destroy(Transfer *transfer) {
  for (int axis = 0; axis < AXES; axis++) free(transfer->stencils[axis]);
  free(transfer->state_sums);
  free(transfer->residual_sums);
  free(transfer->corrections);
  free(transfer->coarse_rows);
  free(transfer->fine_row);
  PetscCall(PetscSFDestroy(&transfer->to_parents));
  PetscCall(PetscSFDestroy(&transfer->to_window));
  return 0;
}

typedef struct {
  const Transfer *transfer;
  const Level *fine;
} Restriction;

static void gather_row(void *context, const ResidualRow *row) {
  const Transfer *transfer = ((const Restriction *)context)->transfer;
  const Level *fine = ((const Restriction *)context)->fine;
  const UpdateKernels *kernels = ISA_PICK(update_kernels);
  const Cell parent = {0, transfer->stencils[AXIS_J][row->first.j].parent,
                       0 IN_3D(+transfer->stencils[AXIS_K][row->first.k].parent)};
  const ptrdiff_t from = row->place, to = block_place(transfer->parents, parent);
  const Interpolation *stencils = transfer->stencils[AXIS_I];
  kernels->gather_row(row->count, stencils, fine->cells + from, transfer->state_sums + to);
  kernels->gather_row(row->count, stencils, row->net, transfer->residual_sums + to);
  if (fine->forcing_state == FORCING_SET)
    kernels->gather_row(row->count, stencils, fine->forcing + from, transfer->residual_sums + to);
}

static void average_children(const Transfer *transfer, Level *coarse) {
  const Block block = coarse->flow->domain->block;
  Conserved *state = coarse->cells;
  FOR_CELLS_IN(cell, block) {
    int count = 1;
    for (int axis = 0; axis < AXES; axis++)
      count *= children(transfer->coarsening + axis, cell_index(cell, axis));
    *state = conserved_times(1.0 / count, *state);
    state++;
  }
}

int transfer_restrict(Transfer *transfer, const Level *fine, Level *coarse) {
  const size_t bytes = block_cells(transfer->parents) * sizeof(Conserved);
  memset(transfer->state_sums, 0, bytes);
  memset(transfer->residual_sums, 0, bytes);
  Restriction restriction = {transfer, fine};
  TRY(flow_residual(fine->flow, fine->cells,
                    &(RowSink){.take = gather_row, .context = &restriction}));

  TRY(event_begin(EVENT_TRANSFER));
  Conserved *cells = coarse ? coarse->cells : NULL, *forcing = coarse ? coarse->forcing : NULL;
  if (coarse) {
    memset(cells, 0, block_cells(coarse->flow->domain->block) * sizeof *cells);
    memset(forcing, 0, block_cells(coarse->flow->domain->block) * sizeof *forcing);
    coarse->forcing_state = FORCING_PENDING;
  }
  MPI_Datatype unit = MPI_DATATYPE_NULL;
  TRY(domain_cell_type(transfer->fine, sizeof *cells, &unit));
  PetscCall(PetscSFReduceBegin(transfer->to_parents, unit, transfer->state_sums, cells, MPI_SUM));
  PetscCall(
      PetscSFReduceBegin(transfer->to_parents, unit, transfer->residual_sums, forcing, MPI_SUM));
  PetscCall(PetscSFReduceEnd(transfer->to_parents, unit, transfer->state_sums, cells, MPI_SUM));
  PetscCall(
      PetscSFReduceEnd(transfer->to_parents, unit, transfer->residual_sums, forcing, MPI_SUM));
  if (coarse) average_children(transfer, coarse);
  return event_end(EVENT_TRANSFER);
}

static int fetch_window(Transfer *transfer, const Level *coarse) {
  const FloatCell *owned = coarse ? coarse->rhs : NULL;
  MPI_Datatype unit = MPI_DATATYPE_NULL;
  TRY(domain_cell_type(transfer->fine, sizeof *owned, &unit));
  TRY(event_begin(EVENT_TRANSFER));
  PetscCall(
      PetscSFBcastBegin(transfer->to_window, unit, owned, transfer->corrections, MPI_REPLACE));
  PetscCall(PetscSFBcastEnd(transfer->to_window, unit, owned, transfer->corrections, MPI_REPLACE));
  return event_end(EVENT_TRANSFER);
}

// Along j, in plane k of the window.
static void blend_rows(const Transfer *transfer, int j, int k, FloatCell *to) {
  const Interpolation place = transfer->stencils[AXIS_J][j];
  const int width = transfer->window.ni;
  const FloatCell *before =
      transfer->corrections + block_place(transfer->window, (Cell){0, place.before, k});
  ISA_PICK(update_kernels)
      ->blend((size_t)width, 1 - place.weight, before, place.weight, before + width, to);
}

static const FloatCell *interpolate_row(const Transfer *transfer, Cell row) {
  const UpdateKernels *kernels = ISA_PICK(update_kernels);
  FloatCell *coarse = transfer->coarse_rows;
#if DIMENSIONS == 3
  const Interpolation place = transfer->stencils[AXIS_K][row.k];
  FloatCell *next = coarse + transfer->window.ni;
  blend_rows(transfer, row.j, place.before, coarse);
  blend_rows(transfer, row.j, place.before + 1, next);
  kernels->blend((size_t)transfer->window.ni, 1 - place.weight, coarse, place.weight, next, coarse);
#else
  blend_rows(transfer, row.j, 0, coarse);
#endif
  kernels->spread_row(transfer->fine->block.ni, transfer->stencils[AXIS_I], coarse,
                      transfer->fine_row);
  return transfer->fine_row;
}

int transfer_correct(Transfer *transfer, const Level *coarse, AddChange *add, Level *fine) {
  const Block block = transfer->fine->block;
  TRY(fetch_window(transfer, coarse));
  TRY(event_begin(EVENT_COMPUTE));
  FOR_ROWS(row, block) {
    Conserved *cells = fine->cells + block_place(block, row);
    add(fine->flow->gas, (size_t)block.ni, cells, 1, interpolate_row(transfer, row), cells);
  }
  return event_end(EVENT_COMPUTE);
}

int transfer_interpolate(Transfer *transfer, Level *coarse, Level *fine) {
  // As primitive variables: rounding a hypersonic wake's energy could leave no pressure.
  const Gas gas = fine->flow->gas;
  // At low Mach number the pressure varies only in its last digits, so the free stream is
  // subtracted.
  const Primitive base =
      fine->flow->equations->flux.low_mach.on ? fine->flow->stream : (Primitive){.rho = 0};
  for (size_t k = 0; coarse && k < block_cells(coarse->flow->domain->block); k++) {
    const Primitive w = to_primitive(gas, coarse->cells[k]);
    narrow_cell(coarse->rhs + k, (Conserved){w.rho - base.rho, w.u,
                                             w.p - base.p IF_VISCOUS(, coarse->cells[k].scalars)});
  }
  TRY(fetch_window(transfer, coarse));
  const Block block = transfer->fine->block;
  FOR_ROWS(row, block) {
    const FloatCell *values = interpolate_row(transfer, row);
    Conserved *cells = fine->cells + block_place(block, row);
    for (int i = 0; i < block.ni; i++) {
      const Conserved w = widen_cell(values + i);
      cells[i] = with_scalars(to_conserved(gas, (Primitive){base.rho + w.rho, w.m, base.p + w.e}),
                              scalars_of(w));
    }
  }
  return 0;
}
