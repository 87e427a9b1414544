// Row kernels of the steady steppers. No PETSc or MPI.
#ifndef OGIVE_SOLVE_SMOOTHER_UPDATE_H
#define OGIVE_SOLVE_SMOOTHER_UPDATE_H

#include "residual/residual.h"
#include "solve/smoother/sgs.h"

// Where a fine cell lies between two coarse ones of a window.
typedef struct {
  int parent;   // the coarse cell that holds it, counted from the first such
  int before;   // it lies between this one and the next
  float weight; // of the next
} Interpolation;

// to = from + scale change.
typedef void AddChange(Gas gas, size_t count, const Conserved *from, double scale,
                       const FloatCell *change, Conserved *to);

typedef struct {
  // rounded = a + sign b; b may be NULL.
  void (*round_sum)(size_t count, const Conserved *a, double sign, const Conserved *b,
                    FloatCell *rounded);
  // `added` is each cell's addition to the least wave speed, as a fraction of the sound speed.
  void (*freeze_row)(Damping damping, LowMach low_mach, const double *added, const ResidualRow *row,
                     FloatCell *frozen);
  AddChange *add_safely;  // shortened where it would endanger positivity
  AddChange *add_plainly; // quicker, for changes too small to do that
  // Adds each cell of a fine row to its parent.
  void (*gather_row)(int count, const Interpolation *stencils, const Conserved *fine,
                     Conserved *coarse);
  // Interpolates in i along a coarse row.
  void (*spread_row)(int count, const Interpolation *stencils, const FloatCell *coarse,
                     FloatCell *fine);
  // to = a_weight a + b_weight b; `to` may be either.
  void (*blend)(size_t count, float a_weight, const FloatCell *a, float b_weight,
                const FloatCell *b, FloatCell *to);
  void (*multiply)(size_t count, const FloatCell *factors, FloatCell *cells);
  // Adds a . b and a . c to products[0] and products[1].
  void (*two_products)(size_t count, const FloatCell *a, const FloatCell *b, const FloatCell *c,
                       double products[2]);
} UpdateKernels;
ISA_DECLARE(UpdateKernels, update_kernels);

static inline AddChange *pick_addition(bool small) {
  return small ? ISA_PICK(update_kernels)->add_plainly : ISA_PICK(update_kernels)->add_safely;
}

#endif
