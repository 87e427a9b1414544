// The blocks of the lines' Jacobian: four equations by (dp, du, dv, dT), and each scalar uncoupled.
// In these unknowns the viscous stress and heat conduction decouple. For lines_simd.c only.
#ifndef OGIVE_SOLVE_SMOOTHER_LINE_BLOCKS_H
#define OGIVE_SOLVE_SMOOTHER_LINE_BLOCKS_H

#include "physics/flux/flux.h"
#include "physics/flux/matrix_dissipation.h"
#include "physics/turbulence/model.h"
#include "physics/viscous.h"
#include "solve/constants.h"
#include "solve/smoother/line_cells.h"

typedef double Column __attribute__((vector_size(4 * sizeof(double))));
typedef float FloatColumn __attribute__((vector_size(4 * sizeof(float))));

enum { BY_P, BY_U, BY_V, BY_T, UNKNOWNS };

typedef struct {
  Column by[UNKNOWNS];
  Scalars scalars; // the diagonal of their own block
} Matrix;

POINTWISE Matrix matrix_plus(Matrix a, double sign, Matrix b) {
  UNROLLED
  for (int k = 0; k < UNKNOWNS; k++) a.by[k] += sign * b.by[k];
  FOR_SCALARS(k) a.scalars.of[k] += sign * b.scalars.of[k];
  return a;
}

POINTWISE Matrix matrix_product(Matrix a, Matrix b) {
  UNROLLED
  for (int k = 0; k < UNKNOWNS; k++) {
    const Column x = b.by[k];
    b.by[k] = (a.by[0] * x[0] + a.by[1] * x[1]) + (a.by[2] * x[2] + a.by[3] * x[3]);
  }
  FOR_SCALARS(k) b.scalars.of[k] *= a.scalars.of[k];
  return b;
}

POINTWISE Matrix identity(void) {
  Matrix one = {{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}};
  FOR_SCALARS(k) one.scalars.of[k] = 1;
  return one;
}

// Gauss-Jordan elimination on columns. Each equation is dominated by its own unknown, so no
// pivoting is needed.
POINTWISE Matrix matrix_inverse(Matrix a) {
  Matrix inverse = identity();
  UNROLLED
  for (int k = 0; k < UNKNOWNS; k++) {
    const double scale = 1 / a.by[k][k];
    a.by[k] *= scale;
    inverse.by[k] *= scale;
    UNROLLED
    for (int other = 0; other < UNKNOWNS; other++) {
      if (other == k) continue;
      const double factor = a.by[other][k];
      a.by[other] -= factor * a.by[k];
      inverse.by[other] -= factor * inverse.by[k];
    }
  }
  FOR_SCALARS(k) inverse.scalars.of[k] = 1 / a.scalars.of[k];
  return inverse;
}

// apply_waves, for each unknown.
POINTWISE Matrix wave_block(Gas gas, WaveMatrix a, MeanState at, Vector n) {
  const double u = at.u.x, v = at.u.y, kinetic = 0.5 * squared(at.u), t = at.c * at.c;
  const Column entropy = (Column){1, u, v, kinetic} * (a.linear / t);
  const Column mass = {1, u, v, kinetic + t * gas.over_gamma_less_one};
  const Column push = {0, n.x, n.y, inner(at.u, n)};
  const Column normal = at.rho * (a.mass_by_u * mass + a.push_by_u * push);
  const double carried = a.linear * at.rho;
  return (Matrix){{a.mass_by_p * mass + a.push_by_p * push + gas.gamma_less_one * entropy,
                   n.x * normal + carried * (Column){0, 1, 0, u},
                   n.y * normal + carried * (Column){0, 0, 1, v}, -at.rho * entropy}};
}

POINTWISE WaveMatrix waves_weighted(double s, WaveMatrix a, double t, WaveMatrix b) {
  return (WaveMatrix){s * a.mass_by_p + t * b.mass_by_p, s * a.mass_by_u + t * b.mass_by_u,
                      s * a.push_by_p + t * b.push_by_p, s * a.push_by_u + t * b.push_by_u,
                      s * a.linear + t * b.linear};
}

POINTWISE WaveMatrix central_jacobian(MeanState at, Vector n) {
  const double normal = inner(at.u, n);
  return (WaveMatrix){normal / (at.c * at.c), 1, 1, 0, normal};
}

// At a strong shock the mean state is like neither side's, so each cell's flux is linearised at its
// own; and every wave is damped, as in Rusanov's (1961) flux.
static Matrix block_at_shock(const FluxParameters *flux, const FrozenCell *cell, Vector n,
                             double area, double sign, double roughness) {
  const MeanState at = {cell->rho, {cell->u, cell->v}, cell->c};
  const double speed = roughness * (at.c + magnitude(at.u));
  const WaveMatrix every = {.mass_by_p = 1 / (at.c * at.c), .linear = 1};
  const WaveMatrix upwind =
      waves_weighted(1, absolute_jacobian(flux->low_mach, at, n, flux->least_speed), speed, every);
  return wave_block(flux->gas,
                    waves_weighted(0.5 * area, upwind, 0.5 * sign * area, central_jacobian(at, n)),
                    at, n);
}

// The flux towards higher index is before . x_before - after . x_after. The scalars are not in
// conservation form: each of their two entries belongs to the opposite cell's equation, both on and
// off its diagonal.
typedef struct {
  Matrix before, after;
  double wave_flux; // the fastest wave's speed, times the area
} FaceBlocks;

POINTWISE Scalars frozen_scalars(const FrozenCell *cell) {
  Scalars scalars;
  FOR_SCALARS(k) scalars.of[k] = cell->scalars[k];
  return scalars;
}

// `reach` is the area over the distance between the centres. The viscous terms are thin-layer.
POINTWISE FaceBlocks face_blocks(const FluxParameters *flux, const FrozenCell *a,
                                 const FrozenCell *b, Vector n, double area, double reach) {
  const MeanState at = {
      0.5F * (a->rho + b->rho), {0.5F * (a->u + b->u), 0.5F * (a->v + b->v)}, 0.5F * (a->c + b->c)};
  const double normal = inner(at.u, n), half = 0.5 * area;
  const WaveMatrix central = central_jacobian(at, n);
  const WaveMatrix upwind =
      absolute_jacobian(flux->low_mach, at, n, max(a->least_speed, b->least_speed));
  const double molecular = 0.5F * (a->viscosity + b->viscosity);
  const Scalars left = frozen_scalars(a), right = frozen_scalars(b);
  const Transport transport =
      transport_of(flux->gas, reach * molecular,
                   reach * turbulence_eddy_viscosity(
                               at.rho, scalars_weighted(0.5, left, 0.5, right), molecular));
  const Column stretch = (Column){0, n.x, n.y, normal} * (transport.viscosity * (1.0 / 3));
  const Matrix friction = {{{0},
                            transport.viscosity * (Column){0, 1, 0, at.u.x} + n.x * stretch,
                            transport.viscosity * (Column){0, 0, 1, at.u.y} + n.y * stretch,
                            {0, 0, 0, transport.conductivity}}};
  FaceBlocks face = {
      matrix_plus(wave_block(flux->gas, waves_weighted(half, upwind, half, central), at, n), 1,
                  friction),
      matrix_plus(wave_block(flux->gas, waves_weighted(half, upwind, -half, central), at, n), 1,
                  friction),
      area * (upwind.push_by_u + upwind.linear)};
  const double roughness = max(a->least_speed, b->least_speed);
  if (roughness > tuning.line_shock_speed) {
    face.before = matrix_plus(block_at_shock(flux, a, n, area, 1, roughness), 1, friction);
    face.after = matrix_plus(block_at_shock(flux, b, n, area, -1, roughness), 1, friction);
  }
  const TurbulenceDiffusion diffusion = turbulence_diffusion(left, right, molecular / at.rho);
  FOR_SCALARS(k) {
    face.before.scalars.of[k] = area * max(normal, 0) + reach * diffusion.left.of[k];
    face.after.scalars.of[k] = area * max(-normal, 0) + reach * diffusion.right.of[k];
  }
  return face;
}

POINTWISE bool is_no_slip_end(LineEnd end) {
  return end == END_ADIABATIC_WALL || end == END_ISOTHERMAL_WALL;
}

// The state beyond a side where the grid ends, and how it follows that of the cell inside.
POINTWISE FrozenCell ghost_of(LineEnd end, FrozenCell cell, Vector n) {
  const Vector u = {cell.u, cell.v};
  const Vector image = is_no_slip_end(end) ? times(-1, u) : plus_times(u, -2 * inner(u, n), n);
  if (end == END_OPEN) return cell;
  cell.u = (float)image.x;
  cell.v = (float)image.y;
  FOR_SCALARS(k) cell.scalars[k] *= is_no_slip_end(end) ? -1 : 1;
  return cell;
}

POINTWISE Matrix ghost_rule(LineEnd end, Vector n) {
  if (end == END_OPEN) return (Matrix){0};
  const bool no_slip = is_no_slip_end(end);
  Matrix rule = identity();
  const Column normal = {0, 2 * n.x, 2 * n.y, 0};
  rule.by[BY_U] -= no_slip ? 2 * rule.by[BY_U] : n.x * normal;
  rule.by[BY_V] -= no_slip ? 2 * rule.by[BY_V] : n.y * normal;
  rule.scalars = scalars_times(no_slip ? -1 : 1, rule.scalars);
  return rule;
}

#endif
