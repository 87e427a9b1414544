#include "residual/flow.h"

#include "base/allocate.h"
#include "base/error.h"
#include "parallel/events.h"
#include "physics/boundary/states.h"
#include "physics/turbulence/spalart_allmaras.h"
#include "residual/boundary.h"
#include "residual/boundary_faces.h"
#include "residual/viscous_geometry.h"

int flow_create(const Domain *domain, const FlowSettings *settings, bool stretched, Flow *flow) {
  *flow = (Flow){.domain = domain, .settings = *settings};
  TRY(thin_cells_create(domain, stretched, &flow->thin));
  TRY(entropy_correction_create(domain, stretched, &flow->correction));
  TRY(ALLOCATE(halo_cells(domain->block), &flow->halo));
  TRY(ALLOCATE(ISA_PICK(residual_kernels)->scratch_size(domain->block), &flow->scratch));
  TRY(boundary_faces_create(flow));
  IF_VISCOUS(TRY(viscous_cells_create(flow, &settings->viscous));)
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

// JST is the more accurate in smooth flow, but not positive where strong shocks separate the flow
// from the wall. Without friction, that comes sooner on a body with a round tail.
static Scheme automatic_scheme(const FlowSettings *settings, const Grid *grid) {
  const double central_up_to = grid->sharp_trailing_edge || VISCOUS ? 0.9 : 0.55;
  return settings->mach < central_up_to && settings->order != 1 ? SCHEME_JST : SCHEME_HLLEM;
}

// A slow flow has no shock to ring, and needs less. A matrix damps the slow waves so much less than
// a scalar that it can afford more.
static double fourth_difference(const Flow *flow) {
  if (VISCOUS) return 1.0 / 16;
  const double slowness = flow->low_mach.on ? 1 - flow->settings.mach / PRECONDITIONED_BELOW : 0;
  return 1 / (32 + 16 * min(3 * slowness, 1));
}

// The gas behind a bow shock needs more than a boundary layer, to settle.
static double least_speed(const SchemeTraits *traits, double mach) {
  if (VISCOUS) return mach > 1 ? 0.2 : LAYER_LEAST_SPEED;
  return traits->least_speed * min(mach * mach, 1);
}

void flow_use_scheme(Flow *flow, Scheme scheme, int order) {
  const SchemeTraits *traits = &scheme_traits[scheme];
  const double mach = flow->settings.mach;
  flow->method =
      (Discretization){.scheme = scheme,
                       .order = order == 1 && traits->kind == FLUX_UPWIND ? 1 : 2,
                       .flux = {.gas = flow->gas,
                                .second = mach < 1 ? 0.5 : 1,
                                .fourth = fourth_difference(flow),
                                .least_speed = least_speed(traits, mach),
                                .low_mach = flow->low_mach},
                       .corrects_entropy = flow->settings.entropy_correction == CORRECTION_ON &&
                                           entropy_correction_applies(flow->domain->grid, mach),
                       .eased = 1,
                       .moves_turbulence = flow_is_turbulent(&flow->settings),
                       .norm = flow->norm};
}

void flow_use_coarse_scheme(Flow *flow, bool settling) {
  flow_use_scheme(flow, SCHEME_HLLEM, 1);
  flow->method.moves_turbulence = false;
  if (!settling || VISCOUS) return;
  flow->method.eased = 0.15;
  flow->method.flux.least_speed *= flow->method.eased;
}

void flow_configure(Flow *flow, const FlowSettings *settings) {
  const Scheme scheme = settings->scheme == SCHEME_AUTO
                            ? automatic_scheme(settings, flow->domain->grid)
                            : settings->scheme;
  flow->settings = *settings;
  flow->gas = flow_gas(settings);
  if (VISCOUS) {
    flow->settings.entropy_correction = CORRECTION_OFF; // its losses are real
    flow->stream_turbulence = settings->viscous.laminar ? 0 : SA_STREAM_RATIO * flow->gas.viscosity;
  }
  flow->low_mach = low_mach_for(settings->mach);
  if (VISCOUS) flow->low_mach.least_squared *= 0.3; // friction steadies the stagnation point
  flow->low_mach.on &= settings->steady && scheme_traits[scheme].low_mach;
  // On the verge of a stall, the coarse grids need more dissipation to keep the flow attached.
  if (flow->settings.entropy_correction == CORRECTION_ON) flow->low_mach.least_squared *= 10;
  flow_use_scheme(flow, scheme, settings->order);
  flow->stream = free_stream(flow->gas, settings->mach, settings->alpha * M_PI / 180);
  flow->correction.low_mach = flow->low_mach;
  flow->correction.gas = flow->gas;
  flow->correction.stream = flow->stream;
  flow->circulation = 0;
  boundary_set_outside(flow);
}

void flow_set_lift(Flow *flow, double cl) {
  const FlowSettings *settings = &flow->settings;
  const Grid *grid = flow->domain->grid;
  // A finite wing's disturbance dies away as the square of the distance, and needs none.
  const double span = DIMENSIONS == 3 ? grid->extrusion * (1 + grid->half_model) : 1;
  if (!settings->vortex || settings->outer != OUTER_RIEMANN || settings->mach >= 1 || span == 0 ||
      !boundaries_surround_body(&flow->domain->boundaries))
    return;
  // The theorem of Kutta (1902) and Joukowski (1906).
  const double circulation = 0.5 * settings->mach * cl * grid->reference_area / span;
  if (circulation == flow->circulation) return;
  flow->circulation = circulation;
  boundary_set_outside(flow);
}

void flow_fill_with_stream(const Flow *flow, Conserved *cells) {
  const Conserved stream =
      with_turbulence(to_conserved(flow->gas, flow->stream), flow->stream_turbulence);
  for (size_t k = 0; k < block_cells(flow->domain->block); k++) cells[k] = stream;
}

static int fill_boundaries(Flow *flow, const Conserved *cells, bool from_halo) {
  TRY(event_begin(EVENT_COMPUTE));
  boundary_fill(flow, cells, from_halo);
  return event_end(EVENT_COMPUTE);
}

static int fill_halo(Flow *flow, const Conserved *cells, HaloKind kind) {
  const Exchange exchange = {kind, flow->domain->double_cell, cells, flow->halo};
  TRY(domain_begin_exchange(flow->domain, exchange));
  TRY(fill_boundaries(flow, cells, false));
  TRY(domain_end_exchange(flow->domain, exchange));
  return fill_boundaries(flow, cells, true);
}

int flow_fill_halo(Flow *flow, const Conserved *cells) {
  return fill_halo(flow, cells, HALO_WHOLE);
}

// Only friction and an upwind flux's shock sensor read the corners, and a coarse grid's sensor need
// not be exact.
static HaloKind residual_halo(const Flow *flow) {
  return VISCOUS ||
                 (scheme_traits[flow->method.scheme].kind == FLUX_UPWIND && !flow->domain->coarse)
             ? HALO_WHOLE
             : HALO_SIDES;
}

int flow_residual(Flow *flow, const Conserved *cells, const RowSink *sink) {
  const Domain *domain = flow->domain;
  TRY(fill_halo(flow, cells, residual_halo(flow)));
  const ResidualSweep sweep = {
      .method = flow->method,
      .source = {flow->method.corrects_entropy ? entropy_correction_add : NULL, &flow->correction},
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
