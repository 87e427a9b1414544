// Reshapes the feet of grid lines, where the thin rows of a boundary layer would fold.
//
// A conformal map is fitted to the wall only as finely as an inviscid grid needs. Much closer in, a
// line may leave a corner or a thin base in the wrong direction. At a sharp point, where the map is
// singular, its steps may be lost in rounding. Such a foot is replaced by a parabola that leaves
// the wall at right angles.
#ifndef OGIVE_MESH_GENERATE_LINE_FEET_H
#define OGIVE_MESH_GENERATE_LINE_FEET_H

#include "geometry/points.h"
#include "mesh/core/structured_grid.h"

// The part of a line from the wall up to `row`, a fractional value of j.
typedef struct {
  double row;
  Point wall;
  Point tangent, chord; // from the wall, and of equal length
} LineFoot;

// Finds the shortest foot of each of the ni + 1 lines with which no cell folds. `rows` are the nj +
// 1 of the finished grid. A fixed set of trial rows is tested first, so that the feet seldom depend
// on the Reynolds number.
int line_feet_find(const Grid *grid, const double *rows, LineFoot *feet);

// The node at this row of a line; `mapped` is where the grid itself has it.
static inline Point line_foot_node(const LineFoot *foot, double row, Point mapped) {
  const double t = row / foot->row;
  return t < 1 ? foot->wall + t * ((1 - t) * foot->tangent + t * foot->chord) : mapped;
}

#endif
