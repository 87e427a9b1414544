// Which lines of a grid the next coarser one keeps.
#ifndef OGIVE_SOLVE_MULTIGRID_COARSENING_H
#define OGIVE_SOLVE_MULTIGRID_COARSENING_H

#include "mesh/core/boundaries.h"

// The coarse cells of one direction: cell k spans fine nodes node[k] to node[k + 1].
typedef struct {
  int cells;
  int *node;
} Coarsening;

// Pairs the cells between the ends of boundary segments, alike on both sides of an interface. An
// odd cell goes to the middle, to keep symmetry, or along j, where that is not needed, to the end.
int coarsening_create(const Boundaries *fine, int axis, bool halve, Coarsening *coarsening);

// Merges rows whose cells are thin along j, and keeps the others. `aspects` has a mean for each
// row. The point smoother leaves errors there that are smooth only across the rows, which a grid
// that is also coarser along them could not hold (Mulder 1989).
int coarsening_of_thin_rows(const Boundaries *fine, const double *aspects, Coarsening *coarsening);

#endif
