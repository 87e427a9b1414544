// What a sweep of the residual takes, and the rows that it gives. No PETSc or MPI.
#ifndef OGIVE_RESIDUAL_RESIDUAL_SWEEP_H
#define OGIVE_RESIDUAL_RESIDUAL_SWEEP_H

#include "parallel/metrics.h"
#include "physics/viscous.h"
#include "residual/discretization.h"
#include "residual/viscous_cells.h"

// The weights of these equations beside that of mass, in the norm of a viscous flow's residual.
typedef struct {
  double momentum;
  Scalars scalars;
} NormWeights;

// Storing momentum too would overflow the cache in 3D, so there it is recomputed.
enum { KEEPS_MOMENTUM = DIMENSIONS == 2 };

// A row of cells unpacked to one array a quantity, each with its ghosts at either end.
// The first are in the order of a Primitive.
typedef enum {
  ROW_RHO,
  ROW_U,
  ROW_P = ROW_U + AXES,
  ROW_C,
  ROW_M,
  ROW_RHO_H = ROW_M + (KEEPS_MOMENTUM ? AXES : 0),
  ROW_SMOOTH, // for the upwind schemes only
  ROW_SCALARS,
  ROW_VISCOSITY = ROW_SCALARS + SCALARS,
  ROW_QUANTITIES = ROW_VISCOSITY + VISCOUS
} RowQuantity;

POINTWISE Primitive row_primitive(const double *row, ptrdiff_t pitch) {
  return (Primitive){row[ROW_RHO * pitch], load_vector(row + ROW_U * pitch, pitch),
                     row[ROW_P * pitch]};
}

POINTWISE CellState row_cell(const double *row, ptrdiff_t pitch) {
  const Primitive w = row_primitive(row, pitch);
  const Vector m = KEEPS_MOMENTUM ? load_vector(row + ROW_M * pitch, pitch) : times(w.rho, w.u);
  return (CellState){w.rho, m, row[ROW_RHO_H * pitch], w.u, w.p, row[ROW_C * pitch]};
}

typedef struct {
  Cell first;
  ptrdiff_t place, at; // of its first cell in the block, and in the metrics
  int count;
  const Conserved *net;             // flux out of each cell, times its weight
  const double *here;               // quantity q of cell i is at [q * pitch + i]
  const double *beside[SIDE_COUNT]; // and its neighbour's on each side, likewise
  ptrdiff_t pitch;
  const double *stiffness; // of each scalar's source times the volume, likewise
} ResidualRow;

// The spread of the pressure round a cell, from 0 to 1. `at` is its place in the rows beside it.
POINTWISE float row_roughness(const double *const beside[SIDE_COUNT], double p, ptrdiff_t at) {
  double high = p, low = p;
  UNROLLED
  for (Side side = 0; side < SIDE_COUNT; side++) {
    high = max(high, beside[side][at]);
    low = min(low, beside[side][at]);
  }
  return (float)(high - low) / (float)(high + low);
}

// Takes each row while it is in cache. It may overwrite that row of the state and of the weights.
typedef struct {
  void (*take)(void *context, const ResidualRow *row);
  void *context;
  const double *weight;     // indexed as the metrics are; NULL for 1
  double *mass_sum_squares; // if not NULL, gains each cell's (net mass flux / volume)^2, and the
                            // same of what the NormWeights add
} RowSink;

// Adds each cell's source of equation k to inflow[k * row->pitch + i]. The row has no `net` yet.
typedef struct {
  void (*add)(const void *context, const ResidualRow *row, double *inflow); // NULL for none
  const void *context;
} RowSource;

typedef enum {
  IMPOSED_NONE,
  IMPOSED_INVISCID, // in place of the scheme's flux; the viscous terms are added to it
  IMPOSED_WHOLE,    // the whole flux, except the scalars' diffusion
} Imposed;

// Fluxes that a boundary sets on faces of one side of the block.
typedef struct {
  int count;
  Imposed *kind;   // for each of the side's faces, along it and then across, unless the count is 0
  Conserved *flux; // towards higher index
} ImposedFluxes;

typedef struct {
  Discretization equations;
  NormWeights norm;
  RowSource source;
  Block block;
  bool axisymmetric;
  const Metrics *metrics;
  const ViscousCells *viscous;
  const Conserved *cells, *halo;
  const double *const *thin_weight[AXES]; // see thin_cells.h; NULL for none
  const ImposedFluxes *imposed;           // for each side
  double *scratch;                        // aligned
} ResidualSweep;

enum { ROW_MARGIN = 8 };

// An odd number of cache lines, so that the rows do not compete for the same cache sets.
static inline ptrdiff_t row_pitch(int ni) {
  return (ptrdiff_t)((ni / ROW_MARGIN + 3) | 1) * ROW_MARGIN;
}

// Where a row of faces is in a table of them.
static inline int face_row_place(Block block, Cell row) { return row.k * (block.nj + 1) + row.j; }

#endif
