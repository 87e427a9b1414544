// Symmetric Gauss-Seidel sweeps on (volume / time step + first-order upwind Jacobian), for one
// block, in single precision and without a matrix. No PETSc or MPI.
#ifndef OGIVE_SOLVE_SGS_H
#define OGIVE_SOLVE_SGS_H

#include "domain/metrics.h"

typedef struct {
  float of[VARIABLES];
} FloatCell;

// The quantities that a FloatCell holds when it describes the state the Jacobian is frozen at.
enum { FROZEN_U, FROZEN_V, FROZEN_C, FROZEN_LEAST_SPEED };

typedef struct {
  Block block;
  const Metrics *metrics;
  bool axisymmetric;
  int overlap[SIDE_COUNT]; // frame cells that are swept too, then thrown away
  bool closed[SIDE_COUNT]; // a wall or a mirror
  int nose;                // sweeps run away from this node on both sides; may lie off the block
} SgsLayout;

typedef struct Sgs Sgs;

typedef struct {
  int (*create)(const SgsLayout *layout, Sgs **sgs); // destroy it even on failure
  void (*destroy)(Sgs *sgs);
  void (*freeze)(Sgs *sgs, const FloatCell *frozen, const FloatCell *frame, float gamma, float cfl);
  // Replaces the right-hand side in `cells` with the answer after `sweeps` pairs of sweeps.
  void (*solve)(Sgs *sgs, FloatCell *cells, const FloatCell *frame, int sweeps);
} SgsKernels;
ISA_DECLARE(SgsKernels, sgs_kernels);

#endif
