#include "physics/boundary/states.h"

Primitive free_stream(Gas gas, double mach, double alpha) {
  return (Primitive){1, upright_vector(mach * cos(alpha), mach * sin(alpha)), 1 / gas.gamma};
}

// Moves along the isentrope through w, whose sound speed is c, to a new sound speed and velocity.
static Primitive on_isentrope(Gas gas, Primitive w, double c, double new_c, Vector u) {
  const double rho = w.rho * pow(new_c / c, 2 * gas.over_gamma_less_one);
  return (Primitive){rho, u, rho * new_c * new_c / gas.gamma};
}

Primitive stream_with_vortex(Gas gas, Primitive stream, double circulation, double x, double y) {
  const double mach_squared = squared(stream.u);
  const double across = y * stream.u.x - x * upward(stream.u);
  const double swirl =
      circulation * sqrt(1 - mach_squared) / (2 * M_PI * (x * x + y * y - across * across));
  const Vector u = plus_times(stream.u, swirl, upright_vector(y, -x));
  const double c_squared = 1 + 0.5 * gas.gamma_less_one * (mach_squared - squared(u));
  return on_isentrope(gas, stream, 1, sqrt(max(c_squared, 0.25)), u);
}

Primitive riemann_farfield(Gas gas, Primitive inside, Primitive outside, Vector n) {
  const double c_in = sound_speed(gas, inside), normal_in = inner(inside.u, n);
  const double c_out = sound_speed(gas, outside), normal_out = inner(outside.u, n);
  if (normal_out <= -c_out) return outside;
  if (normal_in >= c_in) return inside;

  // The invariants are normal velocity +- 2 c / (gamma - 1). Each side's is followed along its own
  // isentrope to the pressure they share, so that a hot wake leaves without a pressure jump.
  const double ratio = pow(fabs(inside.p / outside.p), 0.5 * gas.gamma_less_one / gas.gamma);
  const double sum = c_in + c_out + 0.5 * gas.gamma_less_one * (normal_in - normal_out);
  const double expansion = max(sum / (c_in / ratio + c_out), 0.1); // of the outside gas
  const double normal = normal_out + 2 * gas.over_gamma_less_one * c_out * (expansion - 1);
  const Primitive upwind = normal > 0 ? inside : outside;
  const double c = normal > 0 ? c_in : c_out, gain = normal - (normal > 0 ? normal_in : normal_out);
  return on_isentrope(gas, upwind, c, c * (normal > 0 ? expansion / ratio : expansion),
                      plus_times(upwind.u, gain, n));
}

// The sound waves dp +- rho c' du_n arrive from either side.
Primitive slow_farfield(Gas gas, LowMach low_mach, Primitive inside, Primitive outside, Vector n) {
  const double impedance =
      outside.rho * reduced_sound(low_mach, outside.u, sound_speed(gas, outside)).c;
  const double normal_in = inner(inside.u, n), normal_out = inner(outside.u, n);
  const double normal = 0.5 * (normal_in + normal_out + (inside.p - outside.p) / impedance);
  const double p = max(outside.p + impedance * (normal - normal_out), 0.1 * outside.p);
  const Primitive upwind = normal > 0 ? inside : outside;
  const double gain = normal - (normal > 0 ? normal_in : normal_out);
  return (Primitive){upwind.rho * pow(fabs(p / upwind.p), 1 / gas.gamma),
                     plus_times(upwind.u, gain, n), p};
}

// The invariant u_n + 2 c / (gamma - 1) arrives from inside. With the energy equation, that is a
// quadratic for the speed.
Primitive inlet_state(Gas gas, Primitive inside, Primitive stream, Vector n) {
  const double mach = magnitude(stream.u), along = inner(stream.u, n) / mach;
  if (mach * along <= -1) return stream;
  const double g = 0.5 * gas.gamma_less_one, total = 1 + g * mach * mach; // c^2 at rest
  const double invariant = g * inner(inside.u, n) + sound_speed(gas, inside);
  const double a = g * (g * along * along + 1), b = g * invariant * along;
  const double root = (b + sqrt(max(b * b - a * (invariant * invariant - total), 0))) / a;
  const double speed = max(0, min(root, sqrt(total / (g + along * along)))); // choked
  const double c = sqrt(max(total - g * speed * speed, 1e-4 * total));
  return on_isentrope(gas, stream, 1, c, times(speed / mach, stream.u));
}

// The back pressure sends a wave into the domain, as in an exact Riemann solver (Toro 2009, chapter
// 4). It has no effect if the flow is fast enough to sweep that wave out.
Primitive outlet_state(Gas gas, Primitive inside, double back_pressure, Vector n) {
  const double c = sound_speed(gas, inside), normal = inner(inside.u, n);
  const double g = 0.5 * gas.gamma_less_one, ratio = back_pressure / fabs(inside.p);
  if (ratio > 1) {
    const double shock = c * sqrt(1 + (1 + g) / gas.gamma * (ratio - 1)); // relative to the gas
    if (normal >= shock) return inside;
    const double loss = (back_pressure - inside.p) / (inside.rho * shock);
    return (Primitive){inside.rho * shock / (shock - loss), plus_times(inside.u, -loss, n),
                       back_pressure};
  }
  if (normal >= c) return inside;
  const double sonic = (c + g * normal) / (1 + g);
  const double new_c = max(c * pow(ratio, g / gas.gamma), sonic), gain = (c - new_c) / g;
  return on_isentrope(gas, inside, c, new_c, plus_times(inside.u, gain, n));
}

double stopping_pressure(Gas gas, LowMach low_mach, Primitive w, Vector n) {
  // The characteristic wall of Whitfield and Janus (1984), p + rho c u, to first order; but
  // positive however fast the gas leaves the wall.
  const double c = sound_speed(gas, w), slowing = reduced_sound(low_mach, w.u, c).c / c;
  const double impact = -gas.gamma * inner(w.u, n) / c * slowing;
  return w.p * (impact + sqrt(1 + impact * impact));
}

Conserved mirror_image(Conserved q, Vector n) {
  return (Conserved){q.rho, plus_times(q.m, -2 * inner(q.m, n), n), q.e IF_VISCOUS(, q.scalars)};
}
