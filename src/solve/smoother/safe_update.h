// An update of one cell that keeps its density and pressure positive.
#ifndef OGIVE_SOLVE_SMOOTHER_SAFE_UPDATE_H
#define OGIVE_SOLVE_SMOOTHER_SAFE_UPDATE_H

#include "physics/turbulence/model.h"
#include "solve/constants.h"

// The state q + change, taken in primitive variables and shortened where density or pressure would
// fall by more than `fall` or rise by more than `rise` of itself. Positive if fall < 1.
POINTWISE Conserved add_safely(Gas gas, Conserved q, Conserved change, double fall, double rise) {
  const Primitive w = to_primitive(gas, q);
  const double volume = 1 / w.rho;
  const Vector du = times(volume, plus_times(change.m, -change.rho, w.u));
  const double dp =
      gas.gamma_less_one * (change.e - inner(w.u, change.m) + 0.5 * squared(w.u) * change.rho);
  const double drho_p = change.rho * volume * w.p;
  const double excess = max(-min(dp, drho_p) * (1 / fall), max(dp, drho_p) * (1 / rise));
  // A slow flow can be ruined with no great change of pressure.
  const double swing =
      VISCOUS ? w.p * magnitude(du) / (tuning.largest_velocity_change * gas.stream_speed) : 0;
  const double part = w.p / max(w.p, VISCOUS ? max(excess, swing) : excess);
  const Conserved sum = to_conserved(
      gas, (Primitive){w.rho + part * change.rho, plus_times(w.u, part, du), w.p + part * dp});
  Scalars scalars = scalars_of(q);
  FOR_SCALARS(k) {
    const double size = fabs(scalars.of[k]) + turbulence_least_scale(gas).of[k];
    scalars.of[k] += max(-fall * size, min(scalars_of(change).of[k], rise * size));
  }
  return with_scalars(sum, scalars);
}

#endif
