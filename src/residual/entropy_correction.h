// Without shocks, steady inviscid flow has the free stream's entropy everywhere (Crocco 1937). The
// entropy that a scheme produces at a suction peak lies along the wall like a boundary layer, and
// separates like one. The correction is a force along the flow that restores the lost total
// pressure.
#ifndef OGIVE_RESIDUAL_ENTROPY_CORRECTION_H
#define OGIVE_RESIDUAL_ENTROPY_CORRECTION_H

#include "parallel/domain.h"
#include "residual/residual.h"

typedef struct {
  const Domain *domain;

  int wall_faces;
  double tail_x, tail_y, chord;
  int nose;            // the wall's sharpest convex node, in the grid's indices
  double nose_turn;    // the angle through which the wall turns there, in radians
  double nose_damping; // 0 unless that node is a corner
} EntropyCorrection;

typedef struct {
  const EntropyCorrection *geometry;
  const Discretization *equations;
  Primitive stream;
} CorrectionSource;
// Collective. Finds the nose and the trailing edge.
int entropy_correction_create(const Domain *domain, EntropyCorrection *correction);
// A RowSource's `add`, whose context is a CorrectionSource.
void entropy_correction_add(const void *context, const ResidualRow *row, double *inflow);
// The coefficient of second differences round a sharp nose, at (i, j) from the block's first node.
double entropy_correction_damping(const EntropyCorrection *correction, double i, double j);
// The number of the block's rows that those second differences reach.
int entropy_correction_damped_rows(const EntropyCorrection *correction);

#endif
