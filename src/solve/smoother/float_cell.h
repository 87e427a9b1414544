// A residual or a change of state, for which single precision is enough.
#ifndef OGIVE_SOLVE_SMOOTHER_FLOAT_CELL_H
#define OGIVE_SOLVE_SMOOTHER_FLOAT_CELL_H

#include "physics/state.h"

typedef struct {
  float of[VARIABLES];
} FloatCell;

POINTWISE Conserved widen_cell(const FloatCell *cell) {
  const float *of = cell->of;
  Scalars scalars = {{0}};
  FOR_SCALARS(k) scalars.of[k] = of[FLOW_VARIABLES + k];
  return with_scalars((Conserved){of[0], {of[1], of[2] IN_3D(, of[3])}, of[ENERGY]}, scalars);
}

POINTWISE void narrow_cell(FloatCell *cell, Conserved q) {
  cell->of[0] = (float)q.rho;
  cell->of[1] = (float)q.m.x;
  cell->of[2] = (float)q.m.y;
  IN_3D(cell->of[3] = (float)q.m.z;)
  cell->of[ENERGY] = (float)q.e;
  FOR_SCALARS(k) cell->of[FLOW_VARIABLES + k] = (float)scalars_of(q).of[k];
}

#endif
