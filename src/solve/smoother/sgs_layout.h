// The cells that the Gauss-Seidel sweeps work on.
#ifndef OGIVE_SOLVE_SMOOTHER_SGS_LAYOUT_H
#define OGIVE_SOLVE_SMOOTHER_SGS_LAYOUT_H

#include "parallel/metrics.h"
#include "solve/smoother/float_cell.h"

// The quantities that a FloatCell holds when it describes the state the Jacobian is frozen at.
enum { FROZEN_U, FROZEN_C = FROZEN_U + AXES, FROZEN_LEAST_SPEED };

typedef struct {
  Block block;
  const Metrics *metrics;
  bool axisymmetric;
  int overlap[SIDE_COUNT]; // halo cells that are swept too, then thrown away
  // Whether that side of a cell of the block, or of its halo, is a wall or a symmetry plane.
  bool (*is_closed)(const void *domain, Side side, Cell cell);
  // Whether a cut connects a cell of the block's first rows to another, which may lie off the
  // block. May be NULL.
  bool (*across_cut)(const void *domain, Cell cell, Cell *other);
  const void *domain;
  int nose; // sweeps run away from this node on both sides; may lie off the block
} SgsLayout;

#endif
