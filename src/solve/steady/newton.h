// One backward-Euler step in local pseudo-time (Kelley and Keyes 1998), solved by a SNES with a
// matrix-free Jacobian. The preconditioner is a multigrid cycle; any other -pc_type gets an
// assembled first-order Jacobian.
#ifndef OGIVE_SOLVE_STEADY_NEWTON_H
#define OGIVE_SOLVE_STEADY_NEWTON_H

#include "solve/multigrid/multigrid.h"

typedef struct Newton Newton;

// Reads the -snes, -ksp and -pc options; takes no memory for fields before its first step.
// Destroy it even on failure.
int newton_create(Problem *problem, Multigrid *multigrid, Newton **created);
int newton_destroy(Newton **newton);

// Advances the problem's state from `before`, a copy of it. `local_steps` holds each cell's time
// step over its volume at CFL 1, indexed as the metrics are.
int newton_step(Newton *newton, const Conserved *before, const double *local_steps, Cycle cycle,
                bool *solved);

#endif
