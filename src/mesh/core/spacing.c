#include "mesh/core/spacing.h"

#include "base/roots.h"

static double first_cell_excess(double growth, const void *first) {
  return growth / expm1(growth) - *(const double *)first;
}

double geometric_growth(double first, double most) {
  return first > 0.999 ? 0 : root_between(first_cell_excess, &first, 1e-3, most);
}
