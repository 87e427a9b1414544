// A steady stepper's private state, which a checkpoint holds so that a run resumes bit for bit.
#ifndef OGIVE_SOLVE_MEMORY_H
#define OGIVE_SOLVE_MEMORY_H

#include <stddef.h>

// A piece of it on this rank.
typedef struct {
  void *data;
  size_t bytes; // whole 64-bit words, so that a checkpoint can use it in place
} MemoryPiece;
// SOLVER_MEMORY_LAYOUT changes whenever the meaning of those bytes does.
enum { SOLVER_MEMORY_PIECES = 8, SOLVER_MEMORY_LAYOUT = 5 };

#endif
