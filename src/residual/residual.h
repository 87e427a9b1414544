// The finite-volume residual of one block, swept a row at a time. No PETSc or MPI.
#ifndef OGIVE_RESIDUAL_RESIDUAL_H
#define OGIVE_RESIDUAL_RESIDUAL_H

#include "residual/residual_sweep.h"

typedef struct {
  size_t (*scratch_size)(Block block); // in doubles
  void (*sweep)(const ResidualSweep *sweep, const RowSink *sink);
} ResidualKernels;
ISA_DECLARE(ResidualKernels, residual_kernels);

#endif
