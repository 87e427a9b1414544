// The limits of a flow's forces on nested grids, each with half the spacing of the one before.
#ifndef OGIVE_STUDY_EXTRAPOLATE_H
#define OGIVE_STUDY_EXTRAPOLATE_H

#include <stdbool.h>

enum { LEAST_LEVELS = 3, LEVEL_LIMIT = 10 };

typedef struct {
  double values[LEVEL_LIMIT]; // from the coarsest grid to the finest
  double noise;               // how well each is known
} Series;

typedef struct {
  double value, error; // the limit should lie within value +- error
  double order;        // observed; nan if the values show none
  bool asymptotic;
} Extrapolation;

// One limit for each of a flow's `count` series, from a scheme of the given order.
void extrapolate(const Series *series, int count, int levels, int formal_order,
                 Extrapolation *limits);
// For runs that did not converge: the finest value, with a bar from the spread of the last three.
Extrapolation extrapolate_unsettled(const Series *series, int levels);

#endif
