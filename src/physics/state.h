// States of a calorically perfect gas, and the Euler flux through a face.
#ifndef OGIVE_PHYSICS_STATE_H
#define OGIVE_PHYSICS_STATE_H

#include "physics/constants.h"
#include "physics/vector.h"

// Density and momentum come first, and a turbulence model's scalars last.
enum { ENERGY = DIMENSIONS + 1, FLOW_VARIABLES, VARIABLES = FLOW_VARIABLES + SCALARS };

// A value for each transported scalar. They are per unit mass, and 0 in laminar flow.
enum { SCALAR_SLOTS = SCALARS + (SCALARS == 0) }; // C has no empty array
typedef struct {
  double of[SCALAR_SLOTS];
} Scalars;

// NOLINTNEXTLINE(bugprone-macro-parentheses): `k` is declared here
#define FOR_SCALARS(k) UNROLLED for (int k = 0; k < SCALARS; k++)

POINTWISE Scalars load_scalars(const double *at, ptrdiff_t pitch) {
  Scalars s = {{0}};
  FOR_SCALARS(k) s.of[k] = at[k * pitch];
  return s;
}

POINTWISE void store_scalars(double *at, ptrdiff_t pitch, Scalars s) {
  FOR_SCALARS(k) at[k * pitch] = s.of[k];
}

POINTWISE Scalars scalars_plus(Scalars a, Scalars b) {
  FOR_SCALARS(k) a.of[k] += b.of[k];
  return a;
}

POINTWISE Scalars scalars_times(double s, Scalars a) {
  FOR_SCALARS(k) a.of[k] *= s;
  return a;
}

POINTWISE Scalars scalars_weighted(double s, Scalars a, double t, Scalars b) {
  return scalars_plus(scalars_times(s, a), scalars_times(t, b));
}

typedef struct {
  double gamma;
  double gamma_less_one, over_gamma_less_one;
  double viscosity;    // in the free stream
  double stream_speed; // this, `viscosity` and `sutherland` are set in viscous flow only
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
  IF_VISCOUS(Scalars scalars;)
} Conserved;

POINTWISE Conserved with_scalars(Conserved q, Scalars scalars) {
  (void)scalars;
  IF_VISCOUS(q.scalars = scalars;)
  return q;
}
POINTWISE Scalars scalars_of(Conserved q) {
  Scalars scalars = {{0}};
  (void)q;
  IF_VISCOUS(scalars = q.scalars;)
  return scalars;
}

typedef struct {
  Vector n;    // the normal, as large as the face
  double area; // per unit span in 2D
} Face;

// Unlike fmin and fmax, these are one vector instruction each.
POINTWISE double min(double a, double b) { return a < b ? a : b; }
POINTWISE double max(double a, double b) { return a > b ? a : b; }

// Rises in a straight line from 0 at `from` to 1 at `to`.
POINTWISE double ramp(double value, double from, double to) {
  return max(0, min((value - from) / (to - from), 1));
}

// Member by member: the compiler does not vectorise a loop that copies whole structs.
POINTWISE Conserved load_cell(const Conserved *q) {
  return (Conserved){
      q->rho, {q->m.x, q->m.y IN_3D(, q->m.z)}, q->e IF_VISCOUS(, load_scalars(q->scalars.of, 1))};
}
POINTWISE void store_cell(Conserved *to, Conserved q) {
  to->rho = q.rho;
  to->m.x = q.m.x;
  to->m.y = q.m.y;
  IN_3D(to->m.z = q.m.z;)
  to->e = q.e;
  IF_VISCOUS(store_scalars(to->scalars.of, 1, q.scalars);)
}

// From and to an array for each equation, `pitch` apart.
POINTWISE Conserved load_spread(const double *at, ptrdiff_t pitch) {
  return (Conserved){
      at[0], load_vector(at + pitch, pitch),
      at[ENERGY * pitch] IF_VISCOUS(, load_scalars(at + FLOW_VARIABLES * pitch, pitch))};
}
POINTWISE void store_spread(double *at, ptrdiff_t pitch, Conserved q) {
  at[0] = q.rho;
  store_vector(at + pitch, pitch, q.m);
  at[ENERGY * pitch] = q.e;
  IF_VISCOUS(store_scalars(at + FLOW_VARIABLES * pitch, pitch, q.scalars);)
}

POINTWISE Conserved conserved_plus(Conserved a, Conserved b) {
  return (Conserved){a.rho + b.rho, plus(a.m, b.m),
                     a.e + b.e IF_VISCOUS(, scalars_plus(a.scalars, b.scalars))};
}
POINTWISE Conserved conserved_times(double s, Conserved a) {
  return (Conserved){s * a.rho, times(s, a.m), s * a.e IF_VISCOUS(, scalars_times(s, a.scalars))};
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

#endif
