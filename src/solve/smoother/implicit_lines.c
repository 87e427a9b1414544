#include "solve/smoother/implicit.h"

#include "base/allocate.h"
#include "base/error.h"
#include "parallel/events.h"
#include "solve/constants.h"
#include "solve/smoother/lines.h"

struct Implicit {
  const Flow *flow;
  const LinesKernels *kernels;
  Lines *lines;
  LineEnd *ends[SIDE_COUNT];
  bool has_cut; // on any rank
  FrozenCell *frozen, *frozen_halo;
  RimCell *rim, *halo;
};

static LineEnd end_of(const Flow *flow, Side side, int along) {
  const Domain *domain = flow->domain;
  if (!domain_ends_at(domain, side)) return END_NEIGHBOUR;
  const Segment *segment = domain_side_face(domain, side, (Cell){along, along, 0}).segment;
  switch (segment->kind) {
  case BOUNDARY_WALL:
    if (!is_no_slip(segment)) return END_SLIP;
    return patch_wall_temperature(flow->equations, segment) > 0 ? END_ISOTHERMAL_WALL
                                                                : END_ADIABATIC_WALL;
  case BOUNDARY_SYMMETRY: return END_SLIP;
  case BOUNDARY_INTERFACE:
    return side == SIDE_J_MIN && segment->donor.side == side ? END_CUT : END_NEIGHBOUR;
  default: return END_OPEN;
  }
}

int implicit_create(const Flow *flow, int nose, Implicit **created) {
  const Domain *domain = flow->domain;
  const Block block = domain->block;
  TRY(ALLOCATE(1, created));
  Implicit *self = *created;
  *self = (Implicit){flow, ISA_PICK(lines_kernels)};
  LinesLayout layout = {block, &domain->metrics, &flow->viscous, domain_is_revolved(domain),
                        .nose = nose - block.i0};
  for (Side side = 0; side < SIDE_COUNT; side++) {
    const int count = block_size(block, side_along(side));
    TRY(ALLOCATE(count, &self->ends[side]));
    for (int along = 0; along < count; along++) self->ends[side][along] = end_of(flow, side, along);
    layout.ends[side] = self->ends[side];
  }
  const Boundaries *boundaries = &domain->boundaries;
  for (const Segment *at = boundaries->at; at < boundaries->at + boundaries->count; at++)
    self->has_cut |= at->kind == BOUNDARY_INTERFACE && at->span.side == at->donor.side;
  TRY(ALLOCATE(block_cells(block), &self->frozen));
  TRY(ALLOCATE(halo_cells(block), &self->frozen_halo));
  TRY(ALLOCATE(block_cells(block), &self->rim));
  TRY(ALLOCATE(halo_cells(block), &self->halo));
  return self->kernels->create(&layout, &self->lines);
}

void implicit_destroy(Implicit *implicit) {
  if (!implicit) return;
  implicit->kernels->destroy(implicit->lines);
  for (Side side = 0; side < SIDE_COUNT; side++) free(implicit->ends[side]);
  free(implicit->frozen);
  free(implicit->frozen_halo);
  free(implicit->rim);
  free(implicit->halo);
  free(implicit);
}

// The operator never has less dissipation than the flux, which at a shock damps every wave. Frozen
// turbulence is given infinite stiffness, so that it does not change.
void implicit_freeze_row(Implicit *implicit, const ResidualRow *row) {
  const Discretization *equations = implicit->flow->equations;
  const bool solves = solves_turbulence(equations);
  const ptrdiff_t pitch = row->pitch;
  for (int i = 0; i < row->count; i++) {
    const double *here = row->here + i;
    const Primitive w = row_primitive(here, pitch);
    FrozenCell cell = {
        (float)w.rho,
        (float)w.u.x,
        (float)w.u.y,
        (float)here[ROW_C * pitch],
        (float)here[ROW_VISCOSITY * pitch],
        (float)(equations->flux.least_speed + row_roughness(row->beside, w.p, ROW_P * pitch + i))};
    FOR_SCALARS(k) {
      cell.scalars[k] = (float)here[(ROW_SCALARS + k) * pitch];
      cell.stiffness[k] = solves ? (float)row->stiffness[k * pitch + i] : INFINITY;
    }
    implicit->frozen[row->place + i] = cell;
  }
}

MemoryPiece implicit_frozen(Implicit *implicit) {
  return (MemoryPiece){implicit->frozen,
                       block_cells(implicit->flow->domain->block) * sizeof *implicit->frozen};
}

static int exchange_rim(const Implicit *self) {
  return domain_exchange(self->flow->domain, EXCHANGE(HALO_SIDES, self->rim, self->halo));
}

int implicit_factor(Implicit *implicit, double cfl) {
  TRY(domain_exchange(implicit->flow->domain,
                      EXCHANGE(HALO_SIDES, implicit->frozen, implicit->frozen_halo)));
  TRY(event_begin(EVENT_SWEEP));
  implicit->kernels->factor(implicit->lines, implicit->flow->equations, implicit->frozen,
                            implicit->frozen_halo, cfl);
  TRY(event_end(EVENT_SWEEP));
  for (int column = 0; implicit->has_cut && column < FLOW_VARIABLES; column++) {
    implicit->kernels->tell_column(implicit->lines, column, implicit->rim);
    TRY(exchange_rim(implicit));
    implicit->kernels->learn_column(implicit->lines, column, implicit->halo);
  }
  return 0;
}

int implicit_solve(Implicit *implicit, const Conserved *cells, FloatCell *residual) {
  const LinesKernels *kernels = implicit->kernels;
  memset(implicit->halo, 0,
         (size_t)halo_cells(implicit->flow->domain->block) * sizeof *implicit->halo);
  TRY(event_begin(EVENT_SWEEP));
  kernels->load(implicit->lines, residual, implicit->rim);
  for (int turn = 0; turn <= tuning.line_sweeps; turn++) {
    TRY(event_end(EVENT_SWEEP));
    const bool between_sweeps = turn > 0 && turn < tuning.line_sweeps;
    if (between_sweeps || implicit->has_cut) TRY(exchange_rim(implicit));
    TRY(event_begin(EVENT_SWEEP));
    if (turn < tuning.line_sweeps)
      kernels->sweep(implicit->lines, turn % 2 == 0, implicit->halo, implicit->rim);
  }
  kernels->finish(implicit->lines, implicit->flow->gas, cells, implicit->halo, residual);
  return event_end(EVENT_SWEEP);
}
