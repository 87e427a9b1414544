// Steger and Warming's (1981) flux-vector splitting, with Buning and Steger's (1982) smoothed
// eigenvalues.
#ifndef OGIVE_PHYSICS_FLUX_STEGER_WARMING_H
#define OGIVE_PHYSICS_FLUX_STEGER_WARMING_H

#include "physics/flux/flux.h"

// Twice the part of a wave speed that has the given sign, rounded off over a tenth of the sound
// speed c. The two parts still add up to the whole.
POINTWISE double split_speed(double speed, double sign, double c_squared) {
  return speed + sign * sqrt(speed * speed + constants.splitting_smoothing * c_squared);
}

// F+ for sign 1 and F- for sign -1, through a face with unit normal n.
POINTWISE Conserved split_flux(Gas gas, Primitive w, Vector n, double sign) {
  const double c_squared = fabs(gas.gamma * w.p / w.rho), c = sqrt(c_squared);
  const double normal = inner(w.u, n);
  const double entropy = 2 * gas.gamma_less_one * split_speed(normal, sign, c_squared);
  const double fast = split_speed(normal + c, sign, c_squared);
  const double slow = split_speed(normal - c, sign, c_squared);

  const double scale = w.rho * (0.25 / gas.gamma);
  const double mass = scale * (entropy + (fast + slow)), push = scale * c * (fast - slow);
  const double heat = scale * (fast + slow) * c_squared * gas.over_gamma_less_one;
  return (Conserved){mass, weighted(mass, w.u, push, n),
                     mass * 0.5 * squared(w.u) + push * normal + heat};
}

POINTWISE Conserved flux_steger_warming(FluxParameters parameters, UpwindStencil sides, Face face) {
  const Vector n = times(1 / face.area, face.n);
  const Conserved a = split_flux(parameters.gas, sides.left.w, n, 1);
  const Conserved b = split_flux(parameters.gas, sides.right.w, n, -1);
  return conserved_times(face.area, conserved_plus(a, b));
}

#endif
