#include "solve/smoother/implicit.h"

#include "base/allocate.h"
#include "base/error.h"
#include "parallel/events.h"
#include "solve/constants.h"
#include "solve/smoother/update.h"

struct Implicit {
  const Flow *flow;
  const SgsKernels *kernels;
  Sgs *sgs;
  FloatCell *frozen, *halo;
  double *added_speeds; // for one row
};

static bool is_closed(const void *domain, Side side, Cell cell) {
  return domain_meets(domain, side, cell, BOUNDARY_WALL) ||
         domain_meets(domain, side, cell, BOUNDARY_SYMMETRY);
}

static bool across_cut(const void *context, Cell cell, Cell *other) {
  const Domain *domain = context;
  const Block block = domain->block;
  const int ghost[MOST_AXES] = {block.i0 + cell.i, -1, block.k0 + cell.k};
  int donor[MOST_AXES] = {0};
  if (block.j0 > 0 || !boundaries_donor(&domain->boundaries, ghost, donor)) return false;
  *other = (Cell){donor[AXIS_I] - block.i0, donor[AXIS_J], donor[AXIS_K] - block.k0};
  return other->j == 0 && (block_holds(block, *other) || domain->links[HALO_CUT]);
}

int implicit_create(const Flow *flow, int nose, Implicit **created) {
  const Domain *domain = flow->domain;
  TRY(ALLOCATE(1, created));
  Implicit *self = *created;
  *self = (Implicit){.flow = flow, .kernels = ISA_PICK(sgs_kernels)};
  TRY(ALLOCATE(block_cells(domain->block), &self->frozen));
  TRY(ALLOCATE(halo_cells(domain->block), &self->halo));
  TRY(ALLOCATE(domain->block.ni, &self->added_speeds));
  SgsLayout layout = {.block = domain->block,
                      .metrics = &domain->metrics,
                      .axisymmetric = domain_is_revolved(domain),
                      .is_closed = is_closed,
                      .across_cut = across_cut,
                      .domain = domain,
                      .nose = nose - domain->block.i0};
  for (Side side = 0; side < SIDE_COUNT; side++)
    layout.overlap[side] = domain_ends_at(domain, side) ? 0 : GHOSTS;
  return self->kernels->create(&layout, &self->sgs);
}

void implicit_destroy(Implicit *implicit) {
  if (!implicit) return;
  implicit->kernels->destroy(implicit->sgs);
  free(implicit->frozen);
  free(implicit->halo);
  free(implicit->added_speeds);
  free(implicit);
}

static Damping damping_of(const Discretization *equations, Scheme scheme) {
  Damping damping = scheme_traits[scheme].damping;
  damping.base = max(equations->damping_share * damping.base, equations->flux.least_speed);
  if (scheme_traits[scheme].kind == FLUX_CENTRAL) damping.at_shock *= equations->flux.second;
  return damping;
}

static Damping damping_for(const Discretization *equations) {
  const Damping a = damping_of(equations, equations->scheme);
  const Damping b = damping_of(equations, equations->blended_scheme);
  const double t = equations->blend;
  return (Damping){a.base + t * (b.base - a.base), a.at_shock + t * (b.at_shock - a.at_shock),
                   a.convective + t * (b.convective - a.convective)};
}

// The operator must also have the second differences of thin cells and of a corrected sharp nose.
static void find_added_speeds(const Flow *flow, const ResidualRow *row, double *added) {
  const double *thin = flow->thin.coefficient;
  const int j = row->first.j;
  for (int i = 0; i < row->count; i++)
    added[i] = thin ? tuning.thin_operator_factor * thin[row->at + i] : 0;
  if (flow->equations->entropy_correction == 0 ||
      j >= entropy_correction_damped_rows(&flow->correction))
    return;
  for (int i = 0; i < row->count; i++)
    added[i] += tuning.nose_operator_factor * flow->equations->entropy_correction *
                entropy_correction_damping(&flow->correction, i + 0.5, j);
}

void implicit_freeze_row(Implicit *implicit, const ResidualRow *row) {
  const Flow *flow = implicit->flow;
  find_added_speeds(flow, row, implicit->added_speeds);
  ISA_PICK(update_kernels)
      ->freeze_row(damping_for(flow->equations), flow->equations->flux.low_mach,
                   implicit->added_speeds, row, implicit->frozen + row->place);
}

MemoryPiece implicit_frozen(Implicit *implicit) {
  return (MemoryPiece){implicit->frozen,
                       block_cells(implicit->flow->domain->block) * sizeof *implicit->frozen};
}

static int load_sweeps(Implicit *self, SgsField field, const FloatCell *cells) {
  const Domain *domain = self->flow->domain;
  const Exchange exchange = EXCHANGE(HALO_SIDES, cells, self->halo);
  TRY(domain_begin_exchange(domain, exchange));
  TRY(event_begin(EVENT_COMPUTE));
  self->kernels->load(self->sgs, field, cells);
  TRY(event_end(EVENT_COMPUTE));
  return domain_end_exchange(domain, exchange);
}

int implicit_factor(Implicit *implicit, double cfl) {
  TRY(load_sweeps(implicit, SGS_FROZEN, implicit->frozen));
  TRY(event_begin(EVENT_SWEEP));
  implicit->kernels->freeze(implicit->sgs, implicit->halo, implicit->flow->equations->flux,
                            (float)cfl);
  return event_end(EVENT_SWEEP);
}

int implicit_solve(Implicit *implicit, const Conserved *cells, FloatCell *residual) {
  (void)cells;
  TRY(load_sweeps(implicit, SGS_RHS, residual));
  const Domain *domain = implicit->flow->domain;
  for (int pair = 0; pair < tuning.point_sweep_pairs; pair++) {
    if (pair > 0 && domain->links[HALO_CUT])
      TRY(domain_exchange(domain, EXCHANGE(HALO_CUT, residual, implicit->halo)));
    TRY(event_begin(EVENT_SWEEP));
    implicit->kernels->solve(implicit->sgs, implicit->halo, pair, tuning.point_sweep_pairs,
                             residual);
    TRY(event_end(EVENT_SWEEP));
  }
  return 0;
}
