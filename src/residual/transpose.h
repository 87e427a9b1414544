// How a vector loop reads and writes a row of cells. For *_simd.c files only.
//
// Compilers vectorise a loop over cells of four variables, but take any other count a number at a
// time. Such a row is first spread out to an array for each variable, and packed again afterwards:
//
//   spread_cells(cells, count, spread, pitch);
//   for (i ...) write_cell(result, spread, pitch, i, f(read_cell(cells, spread, pitch, i)));
//   pack_cells(spread, pitch, count, result);
#ifndef OGIVE_RESIDUAL_TRANSPOSE_H
#define OGIVE_RESIDUAL_TRANSPOSE_H

#include "physics/state.h"

#include <stdbool.h>
#include <string.h>

#if defined(DOUBLES) // as a test may choose
#elif defined(__AVX512F__)
#define DOUBLES 8
#elif defined(__AVX2__)
#define DOUBLES 4
#else
#define DOUBLES 2
#endif

typedef double Doubles __attribute__((vector_size(DOUBLES * sizeof(double))));
typedef long long DoubleMask __attribute__((vector_size(DOUBLES * sizeof(double))));

enum { TRANSPOSES = VARIABLES != 4 };

// DOUBLES cells fill VARIABLES vectors. With an odd count, one variable's numbers all lie in
// different lanes, so they can be blended into one vector, which is then put in order. With an even
// count the lanes repeat in each of GROUPS groups of vectors, so each group is first rotated by one
// lane more than the last.
enum {
  EVEN_FACTOR = VARIABLES & -VARIABLES,
  GROUPS = EVEN_FACTOR < DOUBLES ? EVEN_FACTOR : DOUBLES
};

POINTWISE int rotation_of(int vector) { return vector / (VARIABLES / GROUPS); }

// Where each cell's variable k is: in which of the vectors, and in which lane once that is rotated.
POINTWISE int vector_of(int cell, int k) { return (cell * VARIABLES + k) / DOUBLES; }
POINTWISE int lane_of(int cell, int k) {
  return (cell * VARIABLES + k + rotation_of(vector_of(cell, k))) % DOUBLES;
}

POINTWISE Doubles shuffled(Doubles values, DoubleMask from) {
#ifdef __clang__
  Doubles result = {0};
  for (int lane = 0; lane < DOUBLES; lane++) result[lane] = values[from[lane]];
  return result;
#else
  return __builtin_shuffle(values, from);
#endif
}

POINTWISE Doubles rotated(Doubles values, int by) {
  DoubleMask from = {0};
  UNROLLED
  for (int lane = 0; lane < DOUBLES; lane++) from[lane] = (lane + DOUBLES - by) % DOUBLES;
  return by == 0 ? values : shuffled(values, from);
}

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
  return shuffled(values, from);
}

// spread[k * pitch + i] gets variable k of cell i.
POINTWISE void spread_cells(const Conserved *cells, int count, double *spread, ptrdiff_t pitch) {
  if (!TRANSPOSES) return;
  int i = 0;
  for (; i + DOUBLES <= count; i += DOUBLES) {
    Doubles packed[VARIABLES];
    UNROLLED
    for (int vector = 0; vector < VARIABLES; vector++) {
      memcpy(packed + vector, (const double *)(cells + i) + (ptrdiff_t)vector * DOUBLES,
             sizeof *packed);
      packed[vector] = rotated(packed[vector], rotation_of(vector));
    }
    UNROLLED
    for (int k = 0; k < VARIABLES; k++) {
      Doubles own = packed[0];
      UNROLLED
      for (int vector = 1; vector < VARIABLES; vector++)
        own = lanes_holding(packed[vector], vector, k, own);
      own = reordered(own, k, true);
      memcpy(spread + k * pitch + i, &own, sizeof own);
    }
  }
  for (; i < count; i++) store_spread(spread + i, pitch, cells[i]);
}

// The reverse.
POINTWISE void pack_cells(const double *spread, ptrdiff_t pitch, int count, Conserved *cells) {
  if (!TRANSPOSES) return;
  int i = 0;
  for (; i + DOUBLES <= count; i += DOUBLES) {
    Doubles own[VARIABLES];
    UNROLLED
    for (int k = 0; k < VARIABLES; k++) {
      memcpy(own + k, spread + k * pitch + i, sizeof *own);
      own[k] = reordered(own[k], k, false);
    }
    UNROLLED
    for (int vector = 0; vector < VARIABLES; vector++) {
      Doubles packed = own[0];
      UNROLLED
      for (int k = 1; k < VARIABLES; k++) packed = lanes_holding(own[k], vector, k, packed);
      packed = rotated(packed, -rotation_of(vector));
      memcpy((double *)(cells + i) + (ptrdiff_t)vector * DOUBLES, &packed, sizeof packed);
    }
  }
  for (; i < count; i++) cells[i] = load_spread(spread + i, pitch);
}

POINTWISE Conserved read_cell(const Conserved *cells, const double *spread, ptrdiff_t pitch,
                              ptrdiff_t i) {
  return TRANSPOSES ? load_spread(spread + i, pitch) : load_cell(cells + i);
}

POINTWISE void write_cell(Conserved *cells, double *spread, ptrdiff_t pitch, ptrdiff_t i,
                          Conserved q) {
  if (TRANSPOSES)
    store_spread(spread + i, pitch, q);
  else
    store_cell(cells + i, q);
}

#endif
