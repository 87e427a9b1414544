// States of a calorically perfect gas, and the Euler flux through a face.
#ifndef OGIVE_GAS_STATE_H
#define OGIVE_GAS_STATE_H

#include "base/isa.h"

#include <math.h>

enum { VARIABLES = 4 };

typedef struct {
  double gamma;
  double gamma_less_one, over_gamma_less_one;
} Gas;

typedef struct {
  double rho, u, v, p;
} Primitive;

// Also a flux, a residual or an update: anything with one entry for each equation.
typedef struct {
  double rho, mx, my, e;
} Conserved;

// A face's normal, as long as the face.
typedef struct {
  double x, y, length;
} Face;

// Unlike fmin and fmax, these are one vector instruction each.
POINTWISE double lesser(double a, double b) { return a < b ? a : b; }
POINTWISE double greater(double a, double b) { return a > b ? a : b; }

// Member by member: the compiler does not vectorise a loop that copies whole structs.
POINTWISE Conserved load_cell(const Conserved *q) {
  return (Conserved){q->rho, q->mx, q->my, q->e};
}
POINTWISE void store_cell(Conserved *to, Conserved q) {
  to->rho = q.rho;
  to->mx = q.mx;
  to->my = q.my;
  to->e = q.e;
}

POINTWISE Gas gas_with_gamma(double gamma) { return (Gas){gamma, gamma - 1, 1 / (gamma - 1)}; }

POINTWISE Primitive to_primitive(Gas gas, Conserved q) {
  const double volume = 1 / q.rho, u = q.mx * volume, v = q.my * volume;
  return (Primitive){q.rho, u, v, gas.gamma_less_one * (q.e - 0.5 * (q.mx * u + q.my * v))};
}

POINTWISE Conserved to_conserved(Gas gas, Primitive w) {
  const double mx = w.rho * w.u, my = w.rho * w.v;
  return (Conserved){w.rho, mx, my, w.p * gas.over_gamma_less_one + 0.5 * (mx * w.u + my * w.v)};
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
  const double du = (change.mx - w.u * change.rho) * volume;
  const double dv = (change.my - w.v * change.rho) * volume;
  const double dp = gas.gamma_less_one * (change.e - w.u * change.mx - w.v * change.my +
                                          0.5 * (w.u * w.u + w.v * w.v) * change.rho);
  const double drho_p = change.rho * volume * w.p;
  const double excess = greater(-lesser(dp, drho_p) * (1 / fall), greater(dp, drho_p) * (1 / rise));
  const double part = w.p / greater(w.p, excess);
  return to_conserved(gas, (Primitive){w.rho + part * change.rho, w.u + part * du, w.v + part * dv,
                                       w.p + part * dp});
}

#endif
