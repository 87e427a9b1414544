#include "residual/flow.h"

#include "base/allocate.h"
#include "base/error.h"
#include "parallel/agree.h"
#include "parallel/events.h"
#include "physics/boundary/states.h"
#include "physics/turbulence/model.h"
#include "residual/boundary.h"
#include "residual/boundary_faces.h"
#include "residual/viscous_geometry.h"

int flow_create(const Domain *domain, const Discretization *equations, Flow *flow) {
  *flow = (Flow){.domain = domain, .equations = equations, .gas = equations->flux.gas};
  if (equations->turbulence != TURBULENCE_LAMINAR)
    flow->stream_scalars = turbulence_free_stream(flow->gas);
  TRY(thin_cells_create(domain, equations->stretched, &flow->thin));
  TRY(entropy_correction_create(domain, &flow->correction));
  int code = ALLOCATE(halo_cells(domain->block), &flow->halo);
  if (code == 0)
    code = ALLOCATE(ISA_PICK(residual_kernels)->scratch_size(domain->block), &flow->scratch);
  if (code == 0) code = boundary_faces_create(flow);
  TRY(agree_on_error(domain->comm, code));
  IF_VISCOUS(TRY(viscous_cells_create(flow));)
  return 0;
}

void flow_destroy(Flow *flow) {
  boundary_faces_destroy(flow);
  thin_cells_destroy(&flow->thin);
  IF_VISCOUS(viscous_cells_destroy(&flow->viscous);)
  free(flow->halo);
  free(flow->scratch);
  *flow = (Flow){0};
}

void flow_set_incidence(Flow *flow, double alpha) {
  flow->stream = free_stream(flow->gas, flow->equations->mach, alpha * M_PI / 180);
  flow->circulation = 0;
  boundary_set_outside(flow);
}

// The theorem of Kutta (1902) and Joukowski (1906).
double circulation_of_lift(const Flow *flow, double cl) {
  const Discretization *equations = flow->equations;
  const Grid *grid = flow->domain->grid;
  if (equations->vortex == 0) return 0;
  const double span = DIMENSIONS == 3 ? grid->extrusion * (1 + grid->half_model) : 1;
  return equations->vortex * 0.5 * equations->mach * cl * grid->reference_area / span;
}

void flow_set_circulation(Flow *flow, double circulation) {
  if (circulation == flow->circulation) return;
  flow->circulation = circulation;
  boundary_set_outside(flow);
}

void flow_fill_with_stream(const Flow *flow, Conserved *cells) {
  const Conserved stream =
      with_scalars(to_conserved(flow->gas, flow->stream), flow->stream_scalars);
  for (size_t k = 0; k < block_cells(flow->domain->block); k++) cells[k] = stream;
}

static int fill_boundaries(Flow *flow, const Conserved *cells, bool from_halo) {
  TRY(event_begin(EVENT_COMPUTE));
  boundary_fill(flow, cells, from_halo);
  return event_end(EVENT_COMPUTE);
}

static int fill_halo(Flow *flow, const Conserved *cells, HaloKind kind) {
  const Exchange exchange = EXCHANGE(kind, cells, flow->halo);
  TRY(domain_begin_exchange(flow->domain, exchange));
  TRY(fill_boundaries(flow, cells, false));
  TRY(domain_end_exchange(flow->domain, exchange));
  return fill_boundaries(flow, cells, true);
}

int flow_fill_halo(Flow *flow, const Conserved *cells) {
  return fill_halo(flow, cells, HALO_WHOLE);
}

// Only the viscous terms and an upwind flux's shock sensor read the halo's corners, and the sensor
// need not be exact on a coarse grid.
static HaloKind residual_halo(const Flow *flow) {
  return VISCOUS || (has_upwind_flux(flow->equations) && !flow->domain->coarse) ? HALO_WHOLE
                                                                                : HALO_SIDES;
}

int flow_residual(Flow *flow, const Conserved *cells, const RowSink *sink) {
  const Domain *domain = flow->domain;
  TRY(fill_halo(flow, cells, residual_halo(flow)));
  const CorrectionSource correction = {&flow->correction, flow->equations, flow->stream};
  const ResidualSweep sweep = {
      .equations = *flow->equations,
      .norm = flow->norm,
      .source = {flow->equations->entropy_correction > 0 ? entropy_correction_add : NULL,
                 &correction},
      .block = domain->block,
      .axisymmetric = domain_is_revolved(domain),
      .metrics = &domain->metrics,
      .viscous = &flow->viscous,
      .cells = cells,
      .halo = flow->halo,
      .imposed = flow->imposed,
      .thin_weight = {flow->thin.rows[AXIS_I],
                      flow->thin.rows[AXIS_J] IN_3D(, flow->thin.rows[AXIS_K])},
      .scratch = flow->scratch};
  TRY(event_begin(EVENT_COMPUTE));
  ISA_PICK(residual_kernels)->sweep(&sweep, sink);
  return event_end(EVENT_COMPUTE);
}
