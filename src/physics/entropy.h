// The effects of an entropy rise. The free stream has unit density and sound speed.
#ifndef OGIVE_PHYSICS_ENTROPY_H
#define OGIVE_PHYSICS_ENTROPY_H

#include "physics/state.h"

// The entropy above that of the free stream, divided by the gas constant.
POINTWISE double entropy_rise(Gas gas, Primitive w) {
  return gas.over_gamma_less_one * (log(fabs(gas.gamma * w.p)) - gas.gamma * log(fabs(w.rho)));
}

// The velocity deficit of the gas once it has expanded isentropically to free-stream pressure
// (Destarac and van der Vooren 2004). To first order this is Oswatitsch's (1956) T ds / U.
POINTWISE double velocity_defect(Gas gas, Primitive w, double mach) {
  const double c_squared = fabs(gas.gamma * w.p / w.rho);
  const double expanded = c_squared * pow(fabs(gas.gamma * w.p), -gas.gamma_less_one / gas.gamma);
  const double speed_squared = squared(w.u) + 2 * gas.over_gamma_less_one * (c_squared - expanded);
  return mach - sqrt(max(speed_squared, 0));
}

// The body force on a cell of the given width that restores a fraction of the lost total pressure,
// at constant total enthalpy. It is tilted downstream, so that it does not drive a recirculation.
POINTWISE Conserved restoring_force(Gas gas, Primitive w, Primitive stream, double width) {

  const double speed = sqrt(squared(w.u) + squared(stream.u));
  const double force = constants.correction_gain * width * w.p * entropy_rise(gas, w) / speed;
  return (Conserved){0, times(force, plus_times(w.u, constants.correction_lean, stream.u)), 0};
}

#endif
