// What the viscous terms need to know of a block's geometry.
#ifndef OGIVE_RESIDUAL_VISCOUS_CELLS_H
#define OGIVE_RESIDUAL_VISCOUS_CELLS_H

#include "parallel/metrics.h"

// Each array is indexed as the metrics are. All are NULL in inviscid flow.
typedef struct {
  ptrdiff_t size; // from one array to the next
  // On the faces normal to an axis, the gradient of that index and then of the others in cyclic
  // order. A no-slip wall has only the first, since nothing changes along it.
  double *index_gradients[AXES];
  double *inverse_distance_squared; // 1 / (the distance to the nearest no-slip wall)^2
  double *intermittency;            // 0 ahead of a trip, and 1 behind it
} ViscousCells;

POINTWISE Vector index_gradient(const ViscousCells *cells, int axis, int turn, ptrdiff_t at) {
  return load_vector(cells->index_gradients[axis] + (ptrdiff_t)turn * AXES * cells->size + at,
                     cells->size);
}

#endif
