#include "residual/boundary.h"

#include "physics/boundary/states.h"
#include "physics/flux/reconstruct.h"
#include "physics/turbulence/model.h"
#include "residual/boundary_faces.h"

POINTWISE Conserved inner_cell(const Flow *flow, const Conserved *cells, const BoundaryFace *face,
                               int depth) {
  const int place = face->inner[depth];
  return place >= 0 ? cells[place] : flow->halo[~place];
}

void boundary_set_outside(Flow *flow) {
  const Grid *grid = flow->domain->grid;
  for (BoundaryFace *face = flow->faces; face < flow->faces + flow->face_count; face++) {
    if (face->kind != BOUNDARY_FARFIELD) continue;
    face->outside = flow->circulation == 0
                        ? flow->stream
                        : stream_with_vortex(flow->gas, flow->stream, flow->circulation,
                                             face->centre.x - grid->moment_x,
                                             upward(face->centre) - grid->moment_y);
  }
}

// The change from the first cell's centre over half a cell away from the side. `limited` is the
// weight of the limited slope, against the plain one.
POINTWISE Primitive inward_slope(const Flow *flow, const Conserved *cells, const BoundaryFace *face,
                                 Primitive first, double limited) {
  if (flow->equations->order == 1) return (Primitive){.rho = 0};
  const Primitive second = to_primitive(flow->gas, inner_cell(flow, cells, face, 1));
  Primitive slope = {0.5 * (second.rho - first.rho), times(0.5, minus(second.u, first.u)),
                     0.5 * (second.p - first.p)};
  if (limited > 0) {
    const Primitive third = to_primitive(flow->gas, inner_cell(flow, cells, face, 2));
    const double p = second.p, plain = 1 - limited;
    const Primitive other = half_slopes(
        first, second, third, sound_speed(flow->gas, first),
        smoothness(p, (Vector){first.p, p IN_3D(, p)}, (Vector){third.p, p IN_3D(, p)}));
    slope = extrapolate((Primitive){plain * slope.rho, times(plain, slope.u), plain * slope.p},
                        limited, other);
  }
  // The ghost cell, a whole cell the other way, must stay positive.
  slope.rho = min(slope.rho, constants.largest_wall_slope * first.rho);
  slope.p = min(slope.p, constants.largest_wall_slope * first.p);
  return slope;
}

// Returns the state on a slip wall, an inlet or an outlet, and sets the ghost state that
// extrapolates the flow through it.
POINTWISE Primitive state_on(const Flow *flow, const Conserved *cells, const BoundaryFace *face,
                             Primitive *ghost) {
  const Gas gas = flow->gas;
  const double characteristic = characteristic_wall_weight(flow->equations);
  const Primitive first = to_primitive(gas, inner_cell(flow, cells, face, 0));
  const Primitive slope = inward_slope(flow, cells, face, first, characteristic);
  Primitive w = extrapolate(first, -1, slope);
  *ghost = extrapolate(first, -2, slope);
  if (face->kind == BOUNDARY_INLET) return inlet_state(gas, w, flow->stream, face->n);
  if (face->kind == BOUNDARY_OUTLET)
    return outlet_state(gas, w, face->back_pressure * flow->stream.p, face->n);
  if (characteristic > 0)
    w.p = (1 - characteristic) * w.p +
          characteristic *
              stopping_pressure(gas, flow->equations->flux.low_mach, w, times(-1, face->n));
  return w;
}

// The pressure has no gradient at a no-slip wall, nor has the temperature at an adiabatic one. The
// viscosity is that of the mean temperature across the half cell, where stress and heat flux are
// uniform.
POINTWISE WallFlux no_slip_flux(const Flow *flow, const Conserved *cells, const BoundaryFace *face,
                                Primitive *ghost) {
  const Gas gas = flow->gas;
  const Primitive first = to_primitive(gas, inner_cell(flow, cells, face, 0));
  const double inside = fabs(gas.gamma * first.p / first.rho);
  const double wall = face->wall_temperature > 0 ? face->wall_temperature : inside;
  // The ghost's temperature is extrapolated in its logarithm, so that it stays positive.
  const double cooling = inside / wall;
  *ghost = (Primitive){first.rho * cooling * cooling, times(-1, first.u), first.p};
  WallFlux flux = {.gas = {.rho = first.rho * cooling, .p = first.p}};
  if (!face_is_own(face)) return flux;

  const Metrics *m = &flow->domain->metrics;
  const Vector n = face->inward.n;
  const Vector of_index = index_gradient(&flow->viscous, side_normal(face->side), 0,
                                         side_at(m, face->side, metrics_at(m, face->cell)));
  const double across = side_is_max(face->side) ? -2 : 2;
  const Diffused difference = {.u = times(across, first.u),
                               .temperature = across * (inside - wall)};
  const Conserved into_gas =
      viscous_flux(transport_of(gas, viscosity_at(gas, sqrt(0.5 * (inside + wall))), 0),
                   (Vector){0}, add_gradients((FaceGradients){0}, n, of_index, difference), n);
  flux.friction = times(-1, into_gas.m);
  flux.heat = -into_gas.e;
  return flux;
}

POINTWISE WallFlux wall_flux(const Flow *flow, const Conserved *cells, const BoundaryFace *face,
                             Primitive *ghost) {
  if (VISCOUS && face->no_slip) return no_slip_flux(flow, cells, face, ghost);
  const Primitive w = state_on(flow, cells, face, ghost);
  return (WallFlux){.gas = {w.rho, plus_times(w.u, -inner(w.u, face->n), face->n), w.p}};
}

WallFlux boundary_wall_flux(const Flow *flow, const Conserved *cells, const BoundaryFace *face) {
  Primitive ghost;
  return wall_flux(flow, cells, face, &ghost);
}

// Returns the flux towards higher index through a wall, an inlet or an outlet.
POINTWISE Conserved imposed_flux(const Flow *flow, const Conserved *cells, const BoundaryFace *face,
                                 Primitive *ghost) {
  const double sign = side_is_max(face->side) ? -1 : 1;
  const Vector n = times(sign, face->inward.n);
  if (face->kind == BOUNDARY_WALL) {
    const WallFlux wall = wall_flux(flow, cells, face, ghost);
    if (!VISCOUS) return (Conserved){.m = times(wall.gas.p, n)};
    return (Conserved){0, weighted(wall.gas.p, n, -sign, wall.friction), -sign * wall.heat};
  }
  const Primitive w = state_on(flow, cells, face, ghost);
  const Conserved q = to_conserved(flow->gas, w);
  const double normal = inner(w.u, n);
  return (Conserved){normal * q.rho, weighted(normal, q.m, w.p, n), normal * (q.e + w.p)};
}

POINTWISE bool free_stream_enters(const Flow *flow, const BoundaryFace *face) {
  return inner(flow->stream.u, face->n) < 0;
}

static Conserved farfield_ghost(const Flow *flow, const BoundaryFace *face, Conserved inside) {
  const Gas gas = flow->gas;
  if (flow->equations->outer == OUTER_FIXED)
    return free_stream_enters(flow, face) ? to_conserved(gas, flow->stream) : inside;
  const LowMach low_mach = flow->equations->flux.low_mach;
  const Primitive w = to_primitive(gas, inside);
  if (!low_mach.on) return to_conserved(gas, riemann_farfield(gas, w, face->outside, face->n));
  const Conserved slow = to_conserved(gas, slow_farfield(gas, low_mach, w, face->outside, face->n));
  if (low_mach.fade == 0) return slow;
  const Conserved plain = to_conserved(gas, riemann_farfield(gas, w, face->outside, face->n));
  return conserved_plus(conserved_times(1 - low_mach.fade, slow),
                        conserved_times(low_mach.fade, plain));
}

// The model's values on a no-slip wall, and the free stream's where the gas enters.
POINTWISE Scalars ghost_scalars(const Flow *flow, const BoundaryFace *face, Conserved inside) {
  if (flow->equations->turbulence == TURBULENCE_LAMINAR) return (Scalars){{0}};
  if (face->no_slip) {
    const Primitive w = to_primitive(flow->gas, inside);
    const double nu = viscosity_at(flow->gas, sound_speed(flow->gas, w)) / w.rho;
    return scalars_weighted(2, turbulence_wall_values(nu, face->height), -1, scalars_of(inside));
  }
  const bool enters = face->kind == BOUNDARY_INLET ||
                      (face->kind == BOUNDARY_FARFIELD && free_stream_enters(flow, face));
  return enters ? flow->stream_scalars : scalars_of(inside);
}

POINTWISE void fill_ghosts(Flow *flow, const Conserved *cells, const BoundaryFace *face) {
  const Conserved inside = inner_cell(flow, cells, face, 0);
  Conserved ghost = inside;
  if (face->kind == BOUNDARY_FARFIELD) ghost = farfield_ghost(flow, face, ghost);
  if (imposes_flux(face->kind)) {
    Primitive beyond;
    const Conserved flux = imposed_flux(flow, cells, face, &beyond);
    if (face_is_own(face)) flow->imposed[face->side].flux[face->imposed] = flux;
    ghost = to_conserved(flow->gas, beyond);
  }
  if (VISCOUS) ghost = with_scalars(ghost, ghost_scalars(flow, face, inside));
  for (int depth = 0; depth < GHOSTS; depth++) {
    if (face->kind == BOUNDARY_SYMMETRY)
      ghost = mirror_image(inner_cell(flow, cells, face, depth), face->n);
    flow->halo[face->ghost[depth]] = ghost;
  }
}

void boundary_fill(Flow *flow, const Conserved *cells, bool from_halo) {
  const int end = from_halo ? flow->face_count : flow->inner_face_count;
  for (int index = from_halo ? flow->inner_face_count : 0; index < end; index++)
    fill_ghosts(flow, cells, &flow->faces[index]);
}
