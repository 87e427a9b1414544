// States of a calorically perfect gas, and the Euler flux through a face.
#ifndef OGIVE_PHYSICS_STATE_H
#define OGIVE_PHYSICS_STATE_H

#include "physics/vector.h"

// Density and momentum come first.
enum { ENERGY = DIMENSIONS + 1, TURBULENCE, VARIABLES = TURBULENCE + VISCOUS };

typedef struct {
  double gamma;
  double gamma_less_one, over_gamma_less_one;
  double viscosity;    // in the free stream
  double stream_speed; // these three are set in viscous flow only
  double sutherland;   // Sutherland's temperature over the free stream's
} Gas;

typedef struct {
  double rho;
  Vector u;
  double p;
} Primitive;

// Also a flux, a residual or an update: anything with one entry for each equation.
typedef struct {
  double rho;
  Vector m;
  double e;
  IF_VISCOUS(double turbulence;) // see spalart_allmaras.h; 0 in laminar flow
} Conserved;

POINTWISE Conserved with_turbulence(Conserved q, double turbulence) {
  (void)turbulence;
  IF_VISCOUS(q.turbulence = turbulence;)
  return q;
}
POINTWISE double turbulence_of(Conserved q) {
  (void)q;
  return 0 IF_VISCOUS(+q.turbulence);
}

typedef struct {
  Vector n;    // the normal, as large as the face
  double area; // per unit span in the plane
} Face;

// Unlike fmin and fmax, these are one vector instruction each.
POINTWISE double min(double a, double b) { return a < b ? a : b; }
POINTWISE double max(double a, double b) { return a > b ? a : b; }

// Member by member: the compiler does not vectorise a loop that copies whole structs.
POINTWISE Conserved load_cell(const Conserved *q) {
  return (Conserved){q->rho, {q->m.x, q->m.y IN_3D(, q->m.z)}, q->e IF_VISCOUS(, q->turbulence)};
}
POINTWISE void store_cell(Conserved *to, Conserved q) {
  to->rho = q.rho;
  to->m.x = q.m.x;
  to->m.y = q.m.y;
  IN_3D(to->m.z = q.m.z;)
  to->e = q.e;
  IF_VISCOUS(to->turbulence = q.turbulence;)
}

// Cell i of a row, for a vector loop. GCC leaves a loop scalar if it steps by five numbers, but
// gathers and scatters if it cannot tell the step.
POINTWISE ptrdiff_t row_place(ptrdiff_t i) {
  return i * (VARIABLES == 4 ? 4 : VARIABLES + opaque_zero);
}
POINTWISE Conserved load_nth(const Conserved *row, ptrdiff_t i) {
  return load_cell((const Conserved *)((const double *)row + row_place(i)));
}
POINTWISE void store_nth(Conserved *row, ptrdiff_t i, Conserved q) {
  store_cell((Conserved *)((double *)row + row_place(i)), q);
}

// From and to an array for each equation, `pitch` apart.
POINTWISE Conserved load_spread(const double *at, ptrdiff_t pitch) {
  return (Conserved){at[0], load_vector(at + pitch, pitch),
                     at[ENERGY * pitch] IF_VISCOUS(, at[TURBULENCE * pitch])};
}
POINTWISE void store_spread(double *at, ptrdiff_t pitch, Conserved q) {
  at[0] = q.rho;
  store_vector(at + pitch, pitch, q.m);
  at[ENERGY * pitch] = q.e;
  IF_VISCOUS(at[TURBULENCE * pitch] = q.turbulence;)
}

POINTWISE Conserved conserved_plus(Conserved a, Conserved b) {
  return (Conserved){a.rho + b.rho, plus(a.m, b.m),
                     a.e + b.e IF_VISCOUS(, a.turbulence + b.turbulence)};
}
POINTWISE Conserved conserved_times(double s, Conserved a) {
  return (Conserved){s * a.rho, times(s, a.m), s * a.e IF_VISCOUS(, s * a.turbulence)};
}

POINTWISE Gas gas_with_gamma(double gamma) {
  return (Gas){gamma, gamma - 1, 1 / (gamma - 1), 0, 0, 0};
}

POINTWISE Primitive to_primitive(Gas gas, Conserved q) {
  const Vector u = times(1 / q.rho, q.m);
  return (Primitive){q.rho, u, gas.gamma_less_one * (q.e - 0.5 * inner(q.m, u))};
}

POINTWISE Conserved to_conserved(Gas gas, Primitive w) {
  const Vector m = times(w.rho, w.u);
  return (Conserved){w.rho, m, w.p * gas.over_gamma_less_one + 0.5 * inner(m, w.u)};
}

// Finite for a negative pressure too, so that the cell at fault is not lost in spreading NaNs.
POINTWISE double sound_speed(Gas gas, Primitive w) {
  return sqrt(fabs(gas.gamma * w.p * (1 / w.rho)));
}

POINTWISE int is_physical(Primitive w) { return (w.rho > 0) & (w.p > 0) & (w.p < HUGE_VAL); }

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
  // Slow gas can be wrecked with no great change of pressure.
  const double swing = VISCOUS ? w.p * magnitude(du) / (0.5 * gas.stream_speed) : 0;
  const double part = w.p / max(w.p, VISCOUS ? max(excess, swing) : excess);
  const Conserved sum = to_conserved(
      gas, (Primitive){w.rho + part * change.rho, plus_times(w.u, part, du), w.p + part * dp});
  const double size = fabs(turbulence_of(q)) + gas.viscosity;
  return with_turbulence(sum, turbulence_of(q) +
                                  max(-fall * size, min(turbulence_of(change), rise * size)));
}

#endif
