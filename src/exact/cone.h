// Taylor-Maccoll flow past a circular cone at zero angle of attack. Angles are in radians.
#ifndef OGIVE_EXACT_CONE_H
#define OGIVE_EXACT_CONE_H

#include "exact/relations.h"

typedef struct {
  Stream stream;
  double angle;    // of the cone
  double strength; // of the shock, as in exact_shock_of_strength
  Shock shock;
  ExactState surface;
} Cone;

// The largest cone angle with an attached shock.
double exact_cone_limit(Stream stream);
// Fails with ERROR_INPUT if the shock is detached.
int exact_cone(Stream stream, double angle, ShockBranch branch, Cone *cone);
// The state on the ray at this angle from the axis; beyond the shock, the free stream.
ExactState exact_cone_ray(const Cone *cone, double ray);

#endif
