// First-order dissipation, for the few cells that need more than their scheme's.
#ifndef OGIVE_PHYSICS_FLUX_SECOND_DIFFERENCE_H
#define OGIVE_PHYSICS_FLUX_SECOND_DIFFERENCE_H

#include "physics/flux/flux.h"

// The flux from a to b. `weight` is the face's area times a fraction of the sound speed; a fraction
// of one half matches an upwind scheme.
POINTWISE Conserved second_difference(LowMach low_mach, CellState a, CellState b, double weight) {
  const Vector u = midway(a.u, b.u);
  const ReducedSound sound = reduced_sound(low_mach, u, 0.5 * (a.c + b.c));
  const double rate = weight * sound.c;
  const Conserved flux = {rate * (a.rho - b.rho), times(rate, minus(a.m, b.m)),
                          rate * (a.rho_h - b.rho_h)};
  if (!low_mach.on) return flux;
  return add_mass_flux(flux, rate * sound.softness * (a.p - b.p), u,
                       (a.rho_h + b.rho_h) / (a.rho + b.rho));
}

#endif
