#include "post/forces.h"

#include "residual/boundary.h"
#include "residual/boundary_faces.h"

double wall_share(const Flow *flow, const BoundaryFace *face) {
  const Domain *domain = flow->domain;
  return face->side == SIDE_J_MIN ? grid_wall_share(domain->grid, domain->partition.cells[AXIS_I],
                                                    domain->block.i0 + face->cell.i)
                                  : 1;
}

Vector wall_tangent(const Metrics *m, const BoundaryFace *face) {
  const ptrdiff_t at = side_at(m, face->side, metrics_at(m, face->cell));
  return minus(node_at(m, at + metrics_step(m, side_along(face->side))), node_at(m, at));
}

static Forces sum_forces(const Flow *flow, const Conserved *cells, bool with_pressure) {
  Forces sum = {0};
  const Grid *grid = flow->domain->grid;
  const double mach = flow->equations->mach;
  const double along_x = flow->stream.u.x / mach, along_y = upward(flow->stream.u) / mach;
  const double scale = 1 / (0.5 * mach * mach * grid->reference_area);
  // Multiples of this add exactly until the mean |Cp| on the wall passes 256.
  const double quantum = ldexp(1, ilogb(max(grid->perimeter / grid->reference_area, 1)) - 44);

  for (int index = 0; index < flow->wall_count; index++) {
    const BoundaryFace *face = flow->wall[index];
    const double x = face->centre.x, y = upward(face->centre);
    const double part = wall_share(flow, face) * scale;
    const double weight = domain_weight(flow->domain, face->centre);
    const WallFlux wall = boundary_wall_flux(flow, cells, face);
    const double suction = with_pressure ? flow->stream.p - wall.gas.p : 0;
    Vector force = times(part * suction * weight, face->inward.n);
    if (VISCOUS) force = plus_times(force, part * weight, wall.friction);
    const double fx = force.x, fy = upward(force);
    if (domain_is_revolved(flow->domain) || (DIMENSIONS == 2 && grid->half_body)) {
      sum.cd += fx;
      continue;
    }
    sum.cl += quantum * rint((fy * along_x - fx * along_y) / quantum);
    sum.cd += fx * along_x + fy * along_y;
    sum.cm += ((y - grid->moment_y) * fx - (x - grid->moment_x) * fy) / grid->reference_length;
  }
  return sum;
}

Forces forces_on_block(const Flow *flow, const Conserved *cells) {
  return sum_forces(flow, cells, true);
}

Forces friction_on_block(const Flow *flow, const Conserved *cells) {
  return sum_forces(flow, cells, false);
}

double inflow_on_block(const Flow *flow, BoundaryKind kind) {
  double sum = 0;
  for (const BoundaryFace *face = flow->faces; face < flow->faces + flow->face_count; face++)
    if (face->kind == kind && face_is_own(face))
      sum += (side_is_max(face->side) ? -1 : 1) *
             flow->imposed[face->side].flux[face->imposed].rho *
             domain_weight(flow->domain, face->centre);
  return sum;
}
