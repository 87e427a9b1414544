// One grid of the multigrid hierarchy, and its smoother: Runge-Kutta stages whose residuals are
// preconditioned by Gauss-Seidel sweeps (Rossow 2007; Swanson, Turkel and Rossow 2007).
#ifndef OGIVE_SOLVE_SMOOTHER_LEVEL_H
#define OGIVE_SOLVE_SMOOTHER_LEVEL_H

#include "residual/flow.h"
#include "solve/smoother/implicit.h"
#include "solve/smoother/update.h"

typedef struct {
  double cfl;
  double relaxation; // multiplies the whole step
  bool four_stages;
  // The flow hardly changes: updates need no limit, and a coarse grid's operator serves a whole
  // cycle.
  bool settling;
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
  FloatCell *rhs;
  Implicit *implicit;
  bool keeps_frozen; // level_evaluate keeps the operator, as the state has hardly changed
  double frozen_cfl; // the CFL number of the factored operator; 0 once its state has changed
} Level;

// `nose` is the node of the whole grid that sweeps start from. Destroy the level even on failure.
int level_create(Flow *flow, Conserved *cells, bool coarse, int nose, Level *level);
void level_destroy(Level *level);

// All of these are collective.
// Evaluates the residual that level_smooth starts from; `mass_sum_squares` may be NULL.
int level_evaluate(Level *level, double *mass_sum_squares);
// Three or four stages for the scheme itself. A coarse-grid correction needs one, because the
// operator that the sweeps invert is that of its first-order scheme.
int level_smooth(Level *level, Smoothing smoothing, bool correcting);

#endif
