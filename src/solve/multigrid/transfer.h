// Moves states, residuals and corrections between a grid and the next coarser one, which may be
// held by fewer ranks. Each fine rank works on its own window of the coarse grid.
#ifndef OGIVE_SOLVE_MULTIGRID_TRANSFER_H
#define OGIVE_SOLVE_MULTIGRID_TRANSFER_H

#include "solve/multigrid/coarsening.h"
#include "solve/smoother/level.h"

typedef struct {
  const Domain *fine;
  const Coarsening *coarsening; // along each index
  Block parents, window;        // the latter is a cell wider all round, to interpolate from
  PetscSF to_parents, to_window;
  Interpolation *stencils[AXES];
  Conserved *state_sums, *residual_sums; // over the parents
  FloatCell *corrections;                // over the window
  FloatCell *coarse_rows, *fine_row;
} Transfer;

// Collective over the fine ranks, as all below are. The first of them are the coarse ranks; the
// others pass NULL for everything coarse. Destroy the transfer even on failure.
int transfer_create(const Domain *fine, const Coarsening coarsening[AXES], const Domain *coarse,
                    Transfer *transfer);
int transfer_destroy(Transfer *transfer);

// Gives `coarse` the mean state and, as its pending forcing, the summed residual of `fine`.
int transfer_restrict(Transfer *transfer, const Level *fine, Level *coarse);
// Adds the interpolated coarse->rhs to the fine state.
int transfer_correct(Transfer *transfer, const Level *coarse, AddChange *add, Level *fine);
// Replaces the fine state with the interpolated coarse one.
int transfer_interpolate(Transfer *transfer, Level *coarse, Level *fine);

#endif
