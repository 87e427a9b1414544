// Spacing that grows geometrically along a line.
#ifndef OGIVE_MESH_CORE_SPACING_H
#define OGIVE_MESH_CORE_SPACING_H

#include <math.h>

// The fraction of the way along, at the fraction t of the cells, which widen as exp(growth t).
static inline double geometric_fraction(double growth, double t) {
  return growth > 0 ? expm1(growth * t) / expm1(growth) : t;
}

// The growth, from 0 to `most`, at which the first cells are `first` times as wide as even ones.
double geometric_growth(double first, double most);

#endif
