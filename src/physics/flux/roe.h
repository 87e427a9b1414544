// Roe's (1981) flux, with Harten's (1983) entropy fix. Next to a strong shock or a vacuum its wave
// speeds go over to HLLE's (Einfeldt 1988), which keeps the gas positive and stops the carbuncle.
#ifndef OGIVE_PHYSICS_FLUX_ROE_H
#define OGIVE_PHYSICS_FLUX_ROE_H

#include "physics/flux/flux.h"

// Harten (1983): |speed|, or within `width` of zero the parabola that meets it smoothly.
POINTWISE double harten_speed(double speed, double width, double half_over_width) {
  const double inside = max(width - fabs(speed), 0);
  return fabs(speed) + inside * inside * half_over_width;
}

POINTWISE Conserved flux_roe(FluxParameters parameters, UpwindStencil sides, Face face) {
  const Gas gas = parameters.gas;
  const Primitive a = sides.left.w, b = sides.right.w;
  const Vector n = times(1 / face.area, face.n);
  const double normal_a = inner(a.u, n), normal_b = inner(b.u, n);
  const double rho_h_a = to_conserved(gas, a).e + a.p, rho_h_b = to_conserved(gas, b).e + b.p;

  // The mean weighted by the roots of the densities: Toro (2009), eq. 11.60.
  const double rho = sqrt(fabs(a.rho * b.rho)), scale = 1 / (a.rho + 2 * rho + b.rho);
  const double of_a = (a.rho + rho) * scale, of_b = (b.rho + rho) * scale;
  const Vector u = weighted(of_a, a.u, of_b, b.u);
  const double h = scale * (rho_h_a + rho_h_b + (rho_h_a * b.rho + rho_h_b * a.rho) / rho);
  const double normal = inner(u, n), kinetic = 0.5 * squared(u);
  const double c = sqrt(fabs(gas.gamma_less_one * (h - kinetic))), over_c = 1 / c;

  // HLLE replaces |s| with its linear interpolant between the slowest and fastest wave speeds.
  const double slowest = min(0, min(normal - c, normal_a - sides.left.c));
  const double fastest = max(0, max(normal + c, normal_b + sides.right.c));
  const double smooth = sides.left.smooth * sides.right.smooth;
  const double rough = (1 - smooth) / (fastest - slowest), tilt = rough * (fastest + slowest);
  const double chord = tilt * normal - 2 * rough * fastest * slowest;
  const double width = constants.entropy_fix_width * c,
               half_over_width = 0.5 / constants.entropy_fix_width * over_c;
  const double slow_speed =
      smooth * harten_speed(normal - c, width, half_over_width) + (chord - tilt * c);
  const double fast_speed =
      smooth * harten_speed(normal + c, width, half_over_width) + (chord + tilt * c);
  const double speed = smooth * max(fabs(normal), parameters.least_speed * c) + chord;

  // Each wave's strength (Roe and Pike 1984) times its speed.
  const double acoustic = (b.p - a.p) * over_c * over_c;
  const double impact = rho * (normal_b - normal_a) * over_c;
  const double slow = 0.5 * slow_speed * (acoustic - impact);
  const double fast = 0.5 * fast_speed * (acoustic + impact);
  const double entropy = speed * ((b.rho - a.rho) - acoustic);
  const Axial shear = axial_times(speed * rho, cross_product(n, minus(b.u, a.u)));

  const double mass = entropy + (fast + slow), push = (a.p + b.p) - c * (fast - slow);
  const double mass_a = a.rho * normal_a, mass_b = b.rho * normal_b, half = 0.5 * face.area;
  const Vector carried = plus_times(weighted(mass_a, a.u, mass_b, b.u), -mass, u);
  return (Conserved){half * ((mass_a + mass_b) - mass),
                     times(half, minus(plus_times(carried, push, n), axial_cross(shear, n))),
                     half * ((rho_h_a * normal_a + rho_h_b * normal_b) - (fast + slow) * h -
                             c * (fast - slow) * normal - entropy * kinetic -
                             axial_inner(shear, cross_product(n, u)))};
}

#endif
