// A residual or a change of state, for which single precision is enough.
#ifndef OGIVE_SOLVE_SMOOTHER_FLOAT_CELL_H
#define OGIVE_SOLVE_SMOOTHER_FLOAT_CELL_H

#include "physics/state.h"

typedef struct {
  float of[VARIABLES];
} FloatCell;

POINTWISE Conserved widen_cell(const FloatCell *cell) {
  const float *of = cell->of;
  return (Conserved){of[0], {of[1], of[2] IN_3D(, of[3])}, of[ENERGY] IF_VISCOUS(, of[TURBULENCE])};
}

POINTWISE Conserved widen_nth(const FloatCell *row, ptrdiff_t i) {
  return widen_cell((const FloatCell *)((const float *)row + row_place(i)));
}

POINTWISE void narrow_cell(FloatCell *cell, Conserved q) {
  cell->of[0] = (float)q.rho;
  cell->of[1] = (float)q.m.x;
  cell->of[2] = (float)q.m.y;
  IN_3D(cell->of[3] = (float)q.m.z;)
  cell->of[ENERGY] = (float)q.e;
  IF_VISCOUS(cell->of[TURBULENCE] = (float)q.turbulence;)
}

#endif
