// Numbers of cells or ranks along each index. The third count is 0 in 2D.
#ifndef OGIVE_BASE_COUNTS_H
#define OGIVE_BASE_COUNTS_H

#include "base/dimensions.h"

typedef struct {
  char text[40];
} CountsName;

static inline int counts_axes(const int counts[MOST_AXES]) { return counts[AXIS_K] > 0 ? 3 : 2; }
double counts_product(const int counts[MOST_AXES]);
// As in "256x128" or "192x32x48".
CountsName counts_name(const int counts[MOST_AXES]);
void counts_read(const char *name, int counts[MOST_AXES]);

#endif
