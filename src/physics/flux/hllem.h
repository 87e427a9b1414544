// The HLLEM flux (Einfeldt 1988; Einfeldt, Munz, Roe and Sjogreen 1991): HLL, less the dissipation
// it puts on the entropy and shear waves. Next to a shock that dissipation stays, on the faces
// across the shock too, which is what stops the carbuncle.
#ifndef OGIVE_PHYSICS_FLUX_HLLEM_H
#define OGIVE_PHYSICS_FLUX_HLLEM_H

#include "physics/flux/flux.h"

POINTWISE Conserved flux_hllem(FluxParameters parameters, UpwindStencil sides, Face face) {
  const Gas gas = parameters.gas;
  const FaceState left = sides.left, right = sides.right;
  const Primitive a = left.w, b = right.w;
  const Conserved qa = to_conserved(gas, a), qb = to_conserved(gas, b);
  const double normal_a = inner(a.u, face.n), normal_b = inner(b.u, face.n);
  const Vector u = midway(a.u, b.u);
  const bool slow = parameters.low_mach.on;
  const ReducedSound sound = reduced_sound(parameters.low_mach, u, 0.5 * (left.c + right.c));
  const double apart = 0.5 * parameters.low_mach.fade * (left.c - right.c);
  const double ca = (slow ? sound.c + apart : left.c) * face.area;
  const double cb = (slow ? sound.c - apart : right.c) * face.area;
  // The wave speeds of Davis (1988).
  const double slowest = min(0, min(normal_a - ca, normal_b - cb));
  const double fastest = max(0, max(normal_a + ca, normal_b + cb));

  // Harten, Lax and van Leer (1983), as in Toro (2009), eq. 10.21.
  const double spread = 1 / (fastest - slowest);
  const double of_a = fastest * spread, of_b = -slowest * spread, damping = fastest * of_b;
  const double carry_a = of_a * normal_a, carry_b = of_b * normal_b;
  const double p = of_a * a.p + of_b * b.p;

  // Strengths of the two linear waves about the arithmetic mean, each times the damping removed.
  const double c = sound.c, c_face = c * face.area;
  const double speed = max(0.5 * fabs(normal_a + normal_b), parameters.least_speed * c_face);
  const double removed = damping * (left.smooth * right.smooth) / (c_face * (c_face + speed));
  const double rise = slow ? (b.p - a.p) * (1 - sound.softness * c * c) : b.p - a.p;
  const double entropy = removed * face.area * face.area * ((b.rho - a.rho) * c * c - rise);
  const Axial shear =
      axial_times(removed * c * c * 0.5 * (a.rho + b.rho), cross_product(face.n, minus(b.u, a.u)));
  const double kinetic = 0.25 * (squared(a.u) + squared(b.u));

  const double weight_a = carry_a + damping, weight_b = carry_b - damping;
  const Vector pushed = plus_times(weighted(weight_a, qa.m, weight_b, qb.m), p, face.n);
  const Conserved flux = {(weight_a * qa.rho + weight_b * qb.rho) + entropy,
                          plus(plus_times(pushed, entropy, u), axial_cross(shear, face.n)),
                          (weight_a * qa.e + weight_b * qb.e) + (carry_a * a.p + carry_b * b.p) +
                              entropy * kinetic + axial_inner(shear, cross_product(face.n, u))};
  if (!slow) return flux;
  const double upwinding = damping + 0.25 * (of_a - of_b) * (normal_a + normal_b);
  return add_mass_flux(flux, upwinding * sound.softness * (a.p - b.p), u,
                       ((qa.e + a.p) + (qb.e + b.p)) / (a.rho + b.rho));
}

#endif
