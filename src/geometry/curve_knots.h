// Which of a file's points a curve passes through, and which of those are corners.
#ifndef OGIVE_GEOMETRY_CURVE_KNOTS_H
#define OGIVE_GEOMETRY_CURVE_KNOTS_H

#include <stdbool.h>

typedef struct {
  double x, y;
  double slope_before, slope_after; // they differ at a corner
  double next_corner;               // the first beyond x, or infinity
} Knot;

// Drops the knots that add nothing but rounding, since the wall's pressure follows its slope. Marks
// the corners among the rest, the two ends included.
int choose_knots(Knot *knots, int *count, bool *corner);

#endif
