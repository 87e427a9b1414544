// The processes that read one file together, each a share of it. This keeps MPI out of formats/.
#ifndef OGIVE_FORMATS_PARALLEL_READ_H
#define OGIVE_FORMATS_PARALLEL_READ_H

#include <stddef.h>
#include <stdint.h>

// All zeros is one process alone.
typedef struct {
  int own, count;
  // Collective. Returns the first reader's failure, if any has one; else sums `values` over all.
  int (*pool)(void *context, int code, uint64_t *values, size_t length);
  void *context;
} ParallelRead;

#endif
