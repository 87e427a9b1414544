// Symmetric Gauss-Seidel sweeps on (volume / time step + first-order upwind Jacobian), for one
// block, in single precision and without a matrix. No PETSc or MPI.
#ifndef OGIVE_SOLVE_SMOOTHER_SGS_H
#define OGIVE_SOLVE_SMOOTHER_SGS_H

#include "physics/flux/flux.h"
#include "solve/smoother/sgs_layout.h"

typedef struct Sgs Sgs;

typedef enum { SGS_FROZEN, SGS_RHS } SgsField;

typedef struct {
  int (*create)(const SgsLayout *layout, Sgs **sgs); // destroy it even on failure
  void (*destroy)(Sgs *sgs);
  // Each of the next two follows a `load` of the block's own cells, while their halo travels.
  void (*load)(Sgs *sgs, SgsField field, const FloatCell *cells);
  void (*freeze)(Sgs *sgs, const FloatCell *halo, FluxParameters flux, float cfl);
  // Makes one of `pairs` pairs of sweeps. The last gives the answer; the others give, at the cells
  // on a cut, the flux through it. The next one takes other blocks' from the halo.
  void (*solve)(Sgs *sgs, const FloatCell *halo, int pair, int pairs, FloatCell *answer);
} SgsKernels;
ISA_DECLARE(SgsKernels, sgs_kernels);

#endif
