// The hierarchy of grids, and the cycle of the full approximation scheme (Brandt 1977) over it.
#ifndef OGIVE_SOLVE_MULTIGRID_MULTIGRID_H
#define OGIVE_SOLVE_MULTIGRID_MULTIGRID_H

#include "solve/multigrid/transfer.h"
#include "solve/problem.h"

enum { MOST_LEVELS = 20 };

// A grid below the finest. Only the first ranks hold a block of it, once blocks would get small.
typedef struct {
  Coarsening coarsening[AXES];
  bool merges_rows; // only the thin ones, instead of halving the grid
  int halvings;     // from the finest grid

  MPI_Comm own_comm; // MPI_COMM_NULL unless this grid has fewer ranks than the one above
  Domain domain;
  Flow flow;
  Conserved *cells, *restricted;
  Transfer transfer; // from the grid above
} CoarseGrid;

typedef struct {
  int held;           // this rank has a block of the first `held` levels,
  int reachable;      // and knows of one more unless those are all there are
  int starting_level; // where a cold start begins
  // The coarse grids' equations: when one is solved for itself, and in a correction before and
  // after the flow has settled.
  Discretization own, correcting[2];
  Level level[MOST_LEVELS];
  CoarseGrid coarse[MOST_LEVELS]; // from 1
} Multigrid;

typedef struct {
  Smoothing smoothing;
  int depth; // the most coarser grids to visit
} Cycle;

// Collective. Destroy the hierarchy even on failure.
int multigrid_create(Problem *problem, Multigrid *multigrid);
int multigrid_destroy(Multigrid *multigrid);
// Gives the coarse grids these equations, and the incidence in degrees.
void multigrid_configure(Multigrid *multigrid, const Discretization *equations, double alpha);

// Collective over the ranks of level `top`, which must have just been evaluated.
int multigrid_cycle(Multigrid *multigrid, int top, Cycle cycle);
// Collective. A cycle for R(cells) + forcing = 0 on the finest grid, in place of its own state.
int multigrid_cycle_forced(Multigrid *multigrid, Conserved *cells, Conserved *forcing, Cycle cycle);
// Collective over the ranks of level `top`. Gives it the next coarser level's state.
int multigrid_interpolate(Multigrid *multigrid, int top);

#endif
