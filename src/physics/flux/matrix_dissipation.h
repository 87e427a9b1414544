// |A|, the absolute value of the Euler flux's Jacobian: it damps each wave by its own speed (Roe
// 1981), so a shear layer keeps its shape. In slow flow it is preconditioned (Turkel 1999).
#ifndef OGIVE_PHYSICS_FLUX_MATRIX_DISSIPATION_H
#define OGIVE_PHYSICS_FLUX_MATRIX_DISSIPATION_H

#include "physics/flux/low_mach.h"

typedef struct {
  double rho;
  Vector u;
  double c;
} MeanState;

// A matrix of the form of A. With du_n = du . n, a change of state gives
//   a mass flux      mass_by_p dp + mass_by_u rho du_n,
//   a force along n  push_by_p dp + push_by_u rho du_n,
// and carries the changes of entropy and velocity at the speed `linear`.
typedef struct {
  double mass_by_p, mass_by_u, push_by_p, push_by_u, linear;
} WaveMatrix;

// n is a unit vector. Entropy and shear waves are damped as if their speed were at least
// `least_speed` times that of sound.
POINTWISE WaveMatrix absolute_jacobian(LowMach low_mach, MeanState at, Vector n,
                                       double least_speed) {
  const double normal = inner(at.u, n), c_squared = at.c * at.c;
  const double reduced = low_mach.on ? reduced_sound_squared(low_mach, at.u, c_squared) : c_squared;
  const double lag = low_mach.on ? 0.5 * normal * (1 - reduced / c_squared) : 0;
  const double sound = low_mach.on ? sqrt(lag * lag + reduced) : at.c, drift = normal - lag;
  const double least = constants.least_acoustic_speed * (fabs(drift) + sound);
  const double fast = max(fabs(drift + sound), least), slow = max(fabs(drift - sound), least);
  const double over = 1 / (sound * reduced);
  const double sum = 0.5 * (fast + slow), coupling = 0.5 * (fast - slow) * (over * reduced);
  const double linear = max(fabs(normal), least_speed * sound);
  return (WaveMatrix){(sum - coupling * lag) * (over * sound), coupling, coupling,
                      sum + coupling * lag - linear, linear};
}

POINTWISE Conserved apply_waves(Gas gas, WaveMatrix a, MeanState at, Vector n, Primitive change) {
  const double normal = at.rho * inner(change.u, n), c_squared = at.c * at.c;
  const double mass = a.mass_by_p * change.p + a.mass_by_u * normal;
  const double entropy = a.linear * (change.rho - change.p / c_squared);
  const Vector force =
      weighted(a.linear * at.rho, change.u, a.push_by_p * change.p + a.push_by_u * normal, n);
  return (Conserved){.rho = mass + entropy,
                     .m = plus_times(force, mass + entropy, at.u),
                     .e = (mass + entropy) * 0.5 * squared(at.u) +
                          mass * c_squared * gas.over_gamma_less_one + inner(force, at.u)};
}

#endif
