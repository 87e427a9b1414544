#include "residual/boundary.h"

#include "physics/boundary/states.h"
#include "physics/entropy.h"
#include "physics/flux/reconstruct.h"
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

// A viscous wall stops the gas and passes no heat, so the pressure and density are level at it.
POINTWISE bool holds_gas(const BoundaryFace *face) {
  return VISCOUS && face->kind == BOUNDARY_WALL;
}

// The change from the first cell's centre over half a cell away from the side.
POINTWISE Primitive inward_slope(const Flow *flow, const Conserved *cells, const BoundaryFace *face,
                                 Primitive first) {
  if (flow->method.order == 1 || holds_gas(face)) return (Primitive){.rho = 0};
  const Primitive second = to_primitive(flow->gas, inner_cell(flow, cells, face, 1));
  Primitive slope = {0.5 * (second.rho - first.rho), times(0.5, minus(second.u, first.u)),
                     0.5 * (second.p - first.p)};
  if (scheme_traits[flow->method.scheme].wall == WALL_CHARACTERISTIC) {
    const Primitive third = to_primitive(flow->gas, inner_cell(flow, cells, face, 2));
    const double p = second.p;
    slope = half_slopes(
        first, second, third, sound_speed(flow->gas, first),
        smoothness(p, (Vector){first.p, p IN_3D(, p)}, (Vector){third.p, p IN_3D(, p)}));
  }
  // The ghost cell, a whole cell the other way, must stay positive.
  slope.rho = min(slope.rho, 0.4 * first.rho);
  slope.p = min(slope.p, 0.4 * first.p);
  return slope;
}

// Returns the gas on a wall, an inlet or an outlet, and gives the ghost that continues the flow
// through it.
POINTWISE Primitive state_on(const Flow *flow, const Conserved *cells, const BoundaryFace *face,
                             Primitive *ghost) {
  const Gas gas = flow->gas;
  const Primitive first = to_primitive(gas, inner_cell(flow, cells, face, 0));
  const Primitive slope = inward_slope(flow, cells, face, first);
  Primitive w = extrapolate(first, -1, slope);
  *ghost = extrapolate(first, -2, slope);
  if (holds_gas(face)) ghost->u = times(-1, first.u);
  if (face->kind == BOUNDARY_INLET) return inlet_state(gas, w, flow->stream, face->n);
  if (face->kind == BOUNDARY_OUTLET)
    return outlet_state(gas, w, flow->settings.back_pressure * flow->stream.p, face->n);
  if (scheme_traits[flow->method.scheme].wall == WALL_CHARACTERISTIC)
    w.p = stopping_pressure(gas, flow->low_mach, w, times(-1, face->n));
  return w;
}

Primitive boundary_wall_state(const Flow *flow, const Conserved *cells, const BoundaryFace *face) {
  Primitive ghost;
  Primitive wall = state_on(flow, cells, face, &ghost);
  if (VISCOUS) return (Primitive){.rho = wall.rho, .p = wall.p};
  // The total pressure is then known, and bounds what the cells at a sharp nose can mean.
  if (flow->method.corrects_entropy || (flow->settings.entropy_correction == CORRECTION_AUTO &&
                                        nose_is_singular(&flow->correction, flow->settings.mach)))
    wall.p = min(wall.p, total_pressure(flow->gas, flow->stream));
  return (Primitive){wall.rho, plus_times(wall.u, -inner(wall.u, face->n), face->n), wall.p};
}

POINTWISE bool stream_enters(const Flow *flow, const BoundaryFace *face) {
  return inner(flow->stream.u, face->n) < 0;
}

static Conserved farfield_ghost(const Flow *flow, const BoundaryFace *face, Conserved inside) {
  if (flow->settings.outer == OUTER_FIXED)
    return stream_enters(flow, face) ? to_conserved(flow->gas, flow->stream) : inside;
  const Gas gas = flow->gas;
  const Primitive w = to_primitive(gas, inside);
  return to_conserved(gas, flow->low_mach.on
                               ? slow_farfield(gas, flow->low_mach, w, face->outside, face->n)
                               : riemann_farfield(gas, w, face->outside, face->n));
}

// Towards higher index. Only pressure crosses a wall.
POINTWISE Conserved flux_on(Gas gas, const BoundaryFace *face, Primitive w) {
  const Vector n = times(side_is_max(face->side) ? -1 : 1, face->inward.n);
  if (face->kind == BOUNDARY_WALL) return (Conserved){0, times(w.p, n), 0};
  const Conserved q = to_conserved(gas, w);
  const double normal = inner(w.u, n);
  return (Conserved){normal * q.rho, weighted(normal, q.m, w.p, n), normal * (q.e + w.p)};
}

// None on a wall; the free stream's where the gas enters.
POINTWISE double ghost_turbulence(const Flow *flow, const BoundaryFace *face, Conserved inside) {
  if (face->kind == BOUNDARY_WALL) return -turbulence_of(inside);
  const bool enters = face->kind == BOUNDARY_INLET ||
                      (face->kind == BOUNDARY_FARFIELD && stream_enters(flow, face));
  return enters ? flow->stream_turbulence : turbulence_of(inside);
}

POINTWISE void fill_ghosts(Flow *flow, const Conserved *cells, const BoundaryFace *face) {
  const Conserved inside = inner_cell(flow, cells, face, 0);
  Conserved ghost = inside;
  if (face->kind == BOUNDARY_FARFIELD) ghost = farfield_ghost(flow, face, ghost);
  if (imposes_flux(face->kind)) {
    Primitive beyond;
    const Primitive w = state_on(flow, cells, face, &beyond);
    if (face_is_own(face))
      flow->imposed[face->side].flux[face->imposed] = flux_on(flow->gas, face, w);
    ghost = to_conserved(flow->gas, beyond);
  }
  if (VISCOUS) ghost = with_turbulence(ghost, ghost_turbulence(flow, face, inside));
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
