// The blocks of the lines' Jacobian: four equations by (dp, du, dv, dT), and the turbulence apart.
// In these unknowns, friction and conduction each touch their own. For lines_simd.c only.
#ifndef OGIVE_SOLVE_SMOOTHER_LINE_BLOCKS_H
#define OGIVE_SOLVE_SMOOTHER_LINE_BLOCKS_H

#include "physics/flux/flux.h"
#include "physics/flux/matrix_dissipation.h"
#include "physics/turbulence/spalart_allmaras.h"
#include "physics/viscous.h"
#include "solve/smoother/line_cells.h"

typedef double Column __attribute__((vector_size(4 * sizeof(double))));
typedef float FloatColumn __attribute__((vector_size(4 * sizeof(float))));

#define STRONG_SHOCK 0.3F // a least speed that only the pressure jump at one gives

enum { BY_P, BY_U, BY_V, BY_T, UNKNOWNS };

typedef struct {
  Column by[UNKNOWNS];
  double turbulence;
} Matrix;

POINTWISE Matrix matrix_plus(Matrix a, double sign, Matrix b) {
  UNROLLED
  for (int k = 0; k < UNKNOWNS; k++) a.by[k] += sign * b.by[k];
  a.turbulence += sign * b.turbulence;
  return a;
}

POINTWISE Matrix matrix_product(Matrix a, Matrix b) {
  UNROLLED
  for (int k = 0; k < UNKNOWNS; k++) {
    const Column x = b.by[k];
    b.by[k] = (a.by[0] * x[0] + a.by[1] * x[1]) + (a.by[2] * x[2] + a.by[3] * x[3]);
  }
  b.turbulence *= a.turbulence;
  return b;
}

POINTWISE Matrix identity(void) {
  return (Matrix){{{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}, {0, 0, 0, 1}}, 1};
}

// By Gauss and Jordan, on columns. Each equation leads in its own unknown, so none is pivoted.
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
  inverse.turbulence = 1 / a.turbulence;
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
                   n.y * normal + carried * (Column){0, 0, 1, v}, -at.rho * entropy},
                  0};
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

// The flux towards higher index is before . x_before - after . x_after. The turbulence is not
// conserved: each of its two entries is what the cell beyond feels, on and off its diagonal.
typedef struct {
  Matrix before, after;
  double wave_flux; // the fastest wave's speed, times the area
} FaceBlocks;

// `reach` is the area over the distance between the centres. Friction is that of a thin layer.
POINTWISE FaceBlocks face_blocks(const FluxParameters *flux, const FrozenCell *a,
                                 const FrozenCell *b, Vector n, double area, double reach) {
  const MeanState at = {
      0.5F * (a->rho + b->rho), {0.5F * (a->u + b->u), 0.5F * (a->v + b->v)}, 0.5F * (a->c + b->c)};
  const double normal = inner(at.u, n), half = 0.5 * area;
  const WaveMatrix central = central_jacobian(at, n);
  const WaveMatrix upwind =
      absolute_jacobian(flux->low_mach, at, n, max(a->least_speed, b->least_speed));
  const double molecular = 0.5F * (a->viscosity + b->viscosity);
  const double working = 0.5F * (a->turbulence + b->turbulence);
  const Transport transport = transport_of(flux->gas, reach * molecular,
                                           reach * eddy_viscosity(at.rho, working, molecular));
  const Column stretch = (Column){0, n.x, n.y, normal} * (transport.viscosity * (1.0 / 3));
  const Matrix friction = {{{0},
                            transport.viscosity * (Column){0, 1, 0, at.u.x} + n.x * stretch,
                            transport.viscosity * (Column){0, 0, 1, at.u.y} + n.y * stretch,
                            {0, 0, 0, transport.conductivity}},
                           0};
  FaceBlocks face = {
      matrix_plus(wave_block(flux->gas, waves_weighted(half, upwind, half, central), at, n), 1,
                  friction),
      matrix_plus(wave_block(flux->gas, waves_weighted(half, upwind, -half, central), at, n), 1,
                  friction),
      area * (upwind.push_by_u + upwind.linear)};
  const double roughness = max(a->least_speed, b->least_speed);
  if (roughness > STRONG_SHOCK) {
    face.before = matrix_plus(block_at_shock(flux, a, n, area, 1, roughness), 1, friction);
    face.after = matrix_plus(block_at_shock(flux, b, n, area, -1, roughness), 1, friction);
  }
  const double spread = reach * (1 / SA_SIGMA), diffusivity = molecular / at.rho + fabs(working);
  const double steepening = 0.5 * SA_CB2 * (a->turbulence - b->turbulence);
  face.before.turbulence = area * max(normal, 0) + spread * (diffusivity + steepening);
  face.after.turbulence = area * max(-normal, 0) + spread * (diffusivity - steepening);
  return face;
}

// The state beyond a side where the grid ends, and how it follows that of the cell inside.
POINTWISE FrozenCell ghost_of(LineEnd end, FrozenCell cell, Vector n) {
  const Vector u = {cell.u, cell.v};
  const Vector image = end == END_WALL ? times(-1, u) : plus_times(u, -2 * inner(u, n), n);
  if (end == END_OPEN) return cell;
  cell.u = (float)image.x;
  cell.v = (float)image.y;
  if (end == END_WALL) cell.turbulence = -cell.turbulence;
  return cell;
}

POINTWISE Matrix ghost_rule(LineEnd end, Vector n) {
  if (end == END_OPEN) return (Matrix){0};
  Matrix rule = identity();
  const Column normal = {0, 2 * n.x, 2 * n.y, 0};
  rule.by[BY_U] -= end == END_WALL ? 2 * rule.by[BY_U] : n.x * normal;
  rule.by[BY_V] -= end == END_WALL ? 2 * rule.by[BY_V] : n.y * normal;
  rule.turbulence = end == END_WALL ? -1 : 1;
  return rule;
}

#endif
