// A flow on a grid's cells, for the writers of other programs' files.
#ifndef OGIVE_MESH_EXPORT_CELL_FLOW_H
#define OGIVE_MESH_EXPORT_CELL_FLOW_H

#include "mesh/core/structured_grid.h"
#include "physics/turbulence/models.h"

typedef enum {
  CELL_DENSITY,
  CELL_MOMENTUM_X,
  CELL_MOMENTUM_Y,
  CELL_MOMENTUM_Z, // a 2D flow has none
  CELL_ENERGY,
  CELL_PRESSURE,
  CELL_MACH,
  CELL_EDDY_VISCOSITY, // of a turbulent flow only
  CELL_SCALARS,        // the first of those that its model transports
  CELL_VARIABLES = CELL_SCALARS + MOST_SCALARS
} CellVariable;

// In units of the free stream's density and speed of sound.
typedef struct {
  double mach, alpha, gamma, time;
  double reynolds;            // 0 for inviscid flow
  double wall_temperature;    // K, of the no-slip walls that have none of their own; or 0
  TurbulenceModel turbulence; // it has no scalars unless the flow is turbulent
  int (*read)(const void *source, CellVariable variable, double *values); // of all, [k][j][i]
  const void *source;
} CellFlow;

static inline bool cell_flow_has(const Grid *grid, const CellFlow *flow, CellVariable variable) {
  if (variable == CELL_MOMENTUM_Z) return grid_is_3d(grid);
  if (variable >= CELL_SCALARS) return (int)variable < CELL_SCALARS + flow->turbulence.count;
  return variable != CELL_EDDY_VISCOSITY || flow->turbulence.count > 0;
}

#endif
