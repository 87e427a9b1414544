// Between a row of cells and an array for each variable. For *_simd.c files only.
//
// Compilers do this well for four variables, but take five a number at a time. Since five is odd,
// one variable's numbers lie in different lanes of the vectors that hold them: they can be blended
// into one vector, which is then put in order.
#ifndef OGIVE_RESIDUAL_TRANSPOSE_H
#define OGIVE_RESIDUAL_TRANSPOSE_H

#include "physics/state.h"

#include <stdbool.h>
#include <string.h>

#if defined(__AVX512F__)
#define DOUBLES 8
#elif defined(__AVX2__)
#define DOUBLES 4
#else
#define DOUBLES 2
#endif

typedef double Doubles __attribute__((vector_size(DOUBLES * sizeof(double))));
typedef long long DoubleMask __attribute__((vector_size(DOUBLES * sizeof(double))));

// Where each cell's variable k is: in which of the vectors, and in which lane.
POINTWISE int vector_of(int cell, int k) { return (cell * VARIABLES + k) / DOUBLES; }
POINTWISE int lane_of(int cell, int k) { return (cell * VARIABLES + k) % DOUBLES; }

// The lanes of that vector which hold variable k.
POINTWISE Doubles lanes_holding(Doubles values, int vector, int k, Doubles others) {
  DoubleMask mask = {0};
  UNROLLED
  for (int cell = 0; cell < DOUBLES; cell++)
    if (vector_of(cell, k) == vector) mask[lane_of(cell, k)] = -1;
  return (Doubles)((mask & (DoubleMask)values) | (~mask & (DoubleMask)others));
}

POINTWISE Doubles reordered(Doubles values, int k, bool by_cell) {
  DoubleMask from = {0};
  UNROLLED
  for (int cell = 0; cell < DOUBLES; cell++)
    from[by_cell ? cell : lane_of(cell, k)] = by_cell ? lane_of(cell, k) : cell;
#ifdef __clang__
  Doubles result = {0};
  for (int lane = 0; lane < DOUBLES; lane++) result[lane] = values[from[lane]];
  return result;
#else
  return __builtin_shuffle(values, from);
#endif
}

// to[k * pitch + i] gets variable k of cell i.
POINTWISE void spread_cells(const Conserved *cells, int count, double *to, ptrdiff_t pitch) {
  int i = 0;
  for (; VARIABLES % 2 == 1 && i + DOUBLES <= count; i += DOUBLES) {
    Doubles packed[VARIABLES];
    UNROLLED
    for (ptrdiff_t vector = 0; vector < VARIABLES; vector++)
      memcpy(packed + vector, (const double *)(cells + i) + vector * DOUBLES, sizeof *packed);
    UNROLLED
    for (int k = 0; k < VARIABLES; k++) {
      Doubles own = packed[0];
      UNROLLED
      for (int vector = 1; vector < VARIABLES; vector++)
        own = lanes_holding(packed[vector], vector, k, own);
      own = reordered(own, k, true);
      memcpy(to + k * pitch + i, &own, sizeof own);
    }
  }
  for (; i < count; i++) store_spread(to + i, pitch, cells[i]);
}

// The reverse, for a whole number of vectors.
POINTWISE void pack_cells(const double *from, ptrdiff_t pitch, int count, Conserved *cells) {
  for (int i = 0; i < count; i += DOUBLES) {
    Doubles own[VARIABLES];
    UNROLLED
    for (int k = 0; k < VARIABLES; k++) {
      memcpy(own + k, from + k * pitch + i, sizeof *own);
      own[k] = reordered(own[k], k, false);
    }
    UNROLLED
    for (int vector = 0; vector < VARIABLES; vector++) {
      Doubles packed = own[0];
      UNROLLED
      for (int k = 1; k < VARIABLES; k++) packed = lanes_holding(own[k], vector, k, packed);
      memcpy((double *)(cells + i) + (ptrdiff_t)vector * DOUBLES, &packed, sizeof packed);
    }
  }
}

#endif
