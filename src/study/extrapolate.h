// Extrapolates forces to zero grid spacing from nested grids, each with half the spacing of the one
// before.
#ifndef OGIVE_STUDY_EXTRAPOLATE_H
#define OGIVE_STUDY_EXTRAPOLATE_H

#include <stdbool.h>

enum { LEAST_LEVELS = 3, LEVEL_LIMIT = 10 };

typedef struct {
  double values[LEVEL_LIMIT]; // from the coarsest grid to the finest
  double noise;               // the iterative error of each value
} Series;

typedef struct {
  double value, error; // the limit should lie within value +- error
  double order;        // observed; nan if the values show none
  bool asymptotic;
} Extrapolation;

// Extrapolates each of a flow's `count` series, for a scheme of the given formal order.
void extrapolate(const Series *series, int count, int levels, int formal_order,
                 Extrapolation *limits);
// For runs that did not converge: the finest value, with an error bar from the spread of the last
// three.
Extrapolation extrapolate_unconverged(const Series *series, int levels);

#endif
