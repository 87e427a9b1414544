// Low-Mach preconditioning (Turkel 1999), in Rossow's (2007) form. Dissipation that scales with the
// sound speed is too strong for the momentum of a slow flow, and too weak for its pressure. So the
// dissipation and the implicit operator use a reduced sound speed, close to the flow speed.
#ifndef OGIVE_PHYSICS_FLUX_LOW_MACH_H
#define OGIVE_PHYSICS_FLUX_LOW_MACH_H

#include "physics/state.h"

#include <stdbool.h>

typedef struct {
  bool on;
  double least_squared; // the square of the reduced sound speed where the gas is at rest
  double fade;          // 0 at full strength; as it nears 1, the preconditioning vanishes
} LowMach;

typedef struct {
  double c;
  double softness; // the added compressibility, 1 / c'^2 - 1 / c^2
} ReducedSound;

POINTWISE double reduced_sound_squared(LowMach low_mach, Vector u, double c_squared) {
  const double full = min(c_squared, low_mach.least_squared + squared(u));
  return full + low_mach.fade * (c_squared - full);
}

POINTWISE ReducedSound reduced_sound(LowMach low_mach, Vector u, double c) {
  if (!low_mach.on) return (ReducedSound){c, 0};
  const double square = reduced_sound_squared(low_mach, u, c * c);
  return (ReducedSound){sqrt(square), (c * c - square) / (c * c * square)};
}

// Adds a mass flux that carries the velocity u and the total enthalpy h.
POINTWISE Conserved add_mass_flux(Conserved flux, double mass, Vector u, double h) {
  return (Conserved){flux.rho + mass, plus_times(flux.m, mass, u), flux.e + mass * h};
}

#endif
