// The limit of a quantity on nested grids, each with half the spacing of the one before.
#ifndef OGIVE_STUDY_EXTRAPOLATE_H
#define OGIVE_STUDY_EXTRAPOLATE_H

#include <stdbool.h>

typedef struct {
  double value, error; // the limit should lie within value +- error
  double order;        // observed on the three finest grids; nan if they show none
  bool asymptotic;
} Extrapolation;

// `values` run from the coarsest grid to the finest, and are at least three. `formal_order` is the
// scheme's, and `noise` how well each value is known.
Extrapolation extrapolate(const double *values, int count, double formal_order, double noise);
// For values that show no order: the finest, with an error bar from the spread of the last three.
Extrapolation extrapolate_unsettled(const double *values, int count, double noise);

#endif
