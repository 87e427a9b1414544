// The central flux of Jameson, Schmidt and Turkel (1981, AIAA 81-1259) with scalar dissipation.
// That would swamp a boundary layer, so in viscous flow it is a matrix (Swanson and Turkel 1992).
#ifndef OGIVE_PHYSICS_FLUX_JST_H
#define OGIVE_PHYSICS_FLUX_JST_H

#include "physics/flux/flux.h"
#include "physics/flux/matrix_dissipation.h"

// The larger of the two cells' normalised second differences of pressure, in one division.
POINTWISE double jst_switch(double far_left, double left, double right, double far_right) {
  const double left_sum = far_left + right, right_sum = left + far_right;
  const double left_scale = left_sum + 2 * left, right_scale = right_sum + 2 * right;
  return max(fabs(left_sum - 2 * left) * right_scale, fabs(right_sum - 2 * right) * left_scale) /
         (left_scale * right_scale);
}

// second (c - b) - fourth (d - 3c + 3b - a), with near = second + 3 fourth.
POINTWISE Primitive jst_differences(CentralStencil cells, double near, double fourth) {
  const CellState a = cells.a, b = cells.b, c = cells.c, d = cells.d;
  return (Primitive){near * (c.rho - b.rho) - fourth * (d.rho - a.rho),
                     weighted(near, minus(c.u, b.u), -fourth, minus(d.u, a.u)),
                     near * (c.p - b.p) - fourth * (d.p - a.p)};
}

POINTWISE Conserved flux_jst_matrix(FluxParameters kappa, CentralStencil cells, Face face,
                                    double second, double fourth) {
  const CellState b = cells.b, c = cells.c;
  const MeanState mean = {0.5 * (b.rho + c.rho), midway(b.u, c.u), 0.5 * (b.c + c.c)};
  const Vector n = times(1 / face.area, face.n);
  const Conserved damping =
      apply_waves(kappa.gas, absolute_jacobian(kappa.low_mach, mean, n, kappa.least_speed), mean, n,
                  jst_differences(cells, face.area * (second + 3 * fourth), face.area * fourth));
  const double mass = inner(midway(b.m, c.m), face.n);
  return (Conserved){.rho = mass - damping.rho,
                     .m = minus(weighted(mass, mean.u, 0.5 * (b.p + c.p), face.n), damping.m),
                     .e = 0.5 * (b.rho_h * inner(b.u, face.n) + c.rho_h * inner(c.u, face.n)) -
                          damping.e};
}

// Dissipating rho H instead of rho E lets the steady total enthalpy be uniform.
POINTWISE Conserved flux_jst(FluxParameters kappa, CentralStencil cells, Face face) {
  const CellState a = cells.a, b = cells.b, c = cells.c, d = cells.d;
  const Vector u = midway(b.u, c.u);
  // At low Mach number, a shock can exist only where the local flow is nearly sonic.
  const double near_sonic =
      max(kappa.low_mach.fade,
          min(1 / constants.jst_shock_mach_squared * squared(u) / (b.c * c.c) - 1, 1));
  const double second = (kappa.low_mach.on ? near_sonic * kappa.second : kappa.second) *
                        jst_switch(a.p, b.p, c.p, d.p);
  const double fourth = max(0, kappa.fourth - second);
  if (VISCOUS) return flux_jst_matrix(kappa, cells, face, second, fourth);

  const double left = 0.5 * inner(b.u, face.n);
  const double right = 0.5 * inner(c.u, face.n);
  const ReducedSound sound = reduced_sound(kappa.low_mach, u, 0.5 * (b.c + c.c));
  const double radius = fabs(left + right) + sound.c * face.area;
  // The dissipation, second (c - b) - fourth (d - 3c + 3b - a), gathered by cell.
  const double outer = radius * fourth, near = radius * second + 3 * outer;
  const double of_b = left + near, of_c = right - near, p = 0.5 * (b.p + c.p);
  const Vector carried = plus_times(weighted(of_b, b.m, of_c, c.m), outer, minus(d.m, a.m));
  const Conserved flux = {(of_b * b.rho + of_c * c.rho) + outer * (d.rho - a.rho),
                          plus_times(carried, p, face.n),
                          (of_b * b.rho_h + of_c * c.rho_h) + outer * (d.rho_h - a.rho_h)};
  if (!kappa.low_mach.on) return flux;
  return add_mass_flux(flux, sound.softness * (near * (b.p - c.p) + outer * (d.p - a.p)), u,
                       (b.rho_h + c.rho_h) / (b.rho + c.rho));
}

#endif
