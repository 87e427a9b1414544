// A column of cells from the wall to the fitted shock, as the 2D and 3D upwind marches share it.
// A column's state is one row of numbers: an array for each of the four fluxes along x through the
// cells, and then the depth of the shock layer.
#ifndef OGIVE_MARCH_KERNELS_COLUMN_H
#define OGIVE_MARCH_KERNELS_COLUMN_H

#include "march/kernels/kernels.h"
#include "march/method.h"

// Hands out zeroed, aligned arrays along a column, each with room for a cell before its first.
typedef struct {
  double *memory;
  long stride, used;
} ArrayPool;

int pool_create(int cells, long arrays, ArrayPool *pool);
double *pool_array(ArrayPool *pool);
Fields pool_fields(ArrayPool *pool);
enum { ARRAYS_IN_FACES = 5 };
Faces pool_faces(ArrayPool *pool);

static inline int column_row_size(int cells) { return MARCH_FIELDS * cells + 1; }
static inline double *column_depth(double *row, int cells) {
  return &row[column_row_size(cells) - 1];
}

// Each node's fraction of the way from the wall to the shock, and its derivative by x.
typedef struct {
  double *fraction, *rate;
} Spacing;

// Spaces the cells in proportion to their radius, as the flow around a slender body needs.
// `layer_slope` is the depth of the nose's shock layer divided by x.
void column_space(int cells, double x, CurvePoint radius, double layer_slope,
                  const Spacing *spacing);
// Limits the slopes of `here` between its neighbours, or zeroes them at first order.
void column_limit(const March *march, const Fields *before, const Profile *here,
                  const Fields *after);
// The same along the column, one-sided at both ends.
void column_limit_along(const March *march, const Profile *profile);
// The state just behind the shock.
MarchState column_outer_state(const March *march, const Fields *q);
// The fluxes through all faces, wall and shock included. Returns the state on the wall.
MarchState column_fluxes(const March *march, const Profile *profile, const Faces *faces,
                         MarchState stream, const Fields *flux);
// The first cell whose state cannot be marched, in a column known to have one.
int column_first_refused(const March *march, const Fields *content, const double *area);

#endif
