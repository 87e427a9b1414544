// One grid of the multigrid hierarchy, and its smoother: Runge-Kutta stages whose residuals are
// preconditioned by Gauss-Seidel sweeps (Swanson, Turkel and Rossow's scheme).
#ifndef OGIVE_SOLVE_LEVEL_H
#define OGIVE_SOLVE_LEVEL_H

#include "flow/flow.h"
#include "solve/update.h"

typedef struct {
  double cfl;
  int stages; // 1, 2 or 3
  int sweeps; // pairs of Gauss-Seidel sweeps a stage
} Smoothing;

// The coarse-grid equation is R(q) + forcing = 0.
typedef enum {
  FORCING_NONE,
  FORCING_PENDING, // `forcing` holds the finer grid's residual, which R + forcing must equal now
  FORCING_SET,
} ForcingState;

typedef struct {
  Flow *flow;
  Conserved *cells;
  Conserved *stage;
  Conserved *forcing; // NULL on the finest grid
  ForcingState forcing_state;
  FloatCell *rhs, *frozen, *frame;
  const SgsKernels *kernels;
  Sgs *sgs;
} Level;

// `nose` is the node of the whole grid that sweeps start from. Destroy the level even on failure.
int level_create(Flow *flow, Conserved *cells, bool coarse, int nose, Level *level);
void level_destroy(Level *level);

// All of these are collective.
// Evaluates the residual that level_smooth starts from; `mass_sum_squares` may be NULL.
int level_evaluate(Level *level, double *mass_sum_squares);
// Freezes the implicit operator at the state that was last evaluated.
int level_freeze(Level *level, double cfl);
// Applies the implicit operator's approximate inverse to level->rhs.
int level_precondition(Level *level, int sweeps);
int level_smooth(Level *level, Smoothing smoothing);

#endif
