// A flow on a grid's cells, for the writers of other programs' files.
#ifndef OGIVE_MESH_EXPORT_CELL_FLOW_H
#define OGIVE_MESH_EXPORT_CELL_FLOW_H

#include "mesh/core/structured_grid.h"

typedef enum {
  CELL_DENSITY,
  CELL_MOMENTUM_X,
  CELL_MOMENTUM_Y,
  CELL_MOMENTUM_Z, // a 2D flow has none
  CELL_ENERGY,
  CELL_PRESSURE,
  CELL_MACH,
  CELL_NU_TILDE, // this and the next, of a turbulent flow only
  CELL_EDDY_VISCOSITY,
  CELL_VARIABLES
} CellVariable;

// In units of the free stream's density and speed of sound.
typedef struct {
  double mach, alpha, gamma, time;
  double reynolds; // 0 for inviscid flow
  bool turbulent;
  int (*read)(const void *source, CellVariable variable, double *values); // of all, [k][j][i]
  const void *source;
} CellFlow;

static inline bool cell_flow_has(const Grid *grid, const CellFlow *flow, CellVariable variable) {
  if (variable == CELL_MOMENTUM_Z) return grid_is_3d(grid);
  return variable < CELL_NU_TILDE || flow->turbulent;
}

#endif
