// Limited slopes for the upwind schemes (MUSCL: van Leer 1979). Everything here is smooth in its
// arguments, because a limiter that switches makes the residual stall.
#ifndef OGIVE_PHYSICS_FLUX_RECONSTRUCT_H
#define OGIVE_PHYSICS_FLUX_RECONSTRUCT_H

#include "physics/state.h"

// Half the limited mean of the differences behind and ahead (van Albada, van Leer and Roberts
// 1982).
POINTWISE double half_slope(double behind, double ahead, double scale) {
  const double small = (constants.limiter_threshold * constants.limiter_threshold) * scale * scale;
  return (behind + ahead) * (behind * ahead + small) /
         (2 * (behind * behind + ahead * ahead) + 4 * small);
}

// The change from the centre of cell b, with sound speed c, to its face towards `ahead`.
POINTWISE Primitive half_slopes(Primitive behind, Primitive b, Primitive ahead, double c,
                                double smooth) {
  const double rho = smooth * half_slope(b.rho - behind.rho, ahead.rho - b.rho, b.rho);
  const double p = smooth * half_slope(b.p - behind.p, ahead.p - b.p, b.p);
  const Vector from = minus(b.u, behind.u), to = minus(ahead.u, b.u);
  const Vector u = {half_slope(from.x, to.x, c),
                    half_slope(from.y, to.y, c) IN_3D(, half_slope(from.z, to.z, c))};
  const double most_rho = constants.largest_slope * b.rho,
               most_p = constants.largest_slope * b.p; // keeps both faces positive
  return (Primitive){max(-most_rho, min(most_rho, rho)), times(smooth, u),
                     max(-most_p, min(most_p, p))};
}

POINTWISE Primitive extrapolate(Primitive w, double distance, Primitive slope) {
  return (Primitive){w.rho + distance * slope.rho, plus_times(w.u, distance, slope.u),
                     w.p + distance * slope.p};
}

// From a cell's pressure and its neighbours' before and after it along each index: 1 - O(h^4) in
// smooth flow, a half at a jump of about 2 to 1, and 0 at a strong shock or on the edge of a
// vacuum. It is a smooth form of Quirk's (1994) switch.
POINTWISE double smoothness(double p, Vector before, Vector after) {
  const Vector own = {p, p IN_3D(, p)}, a = minus(before, own), b = minus(after, own);
  const double jumps =
      (a.x * a.x + b.x * b.x) + (a.y * a.y + b.y * b.y) IN_3D(+(a.z * a.z + b.z * b.z));
  // If nothing changes along the third index, this gives the 2D value.
  const double scale = constants.shock_sensor_scale * p *
                       ((before.x + after.x) + (before.y + after.y) IN_3D(+(a.z + b.z)));
  return scale * scale / (scale * scale + jumps * jumps);
}

#endif
