// The sign of the skin friction.
#ifndef OGIVE_POST_SKIN_FRICTION_H
#define OGIVE_POST_SKIN_FRICTION_H

#include "mesh/grid.h"
#include "post/wall_samples.h"

// Takes each cf from along the grid's index to along the flow that leaves the stagnation point, or
// the wall's upstream end. It is then negative only where the flow is reversed.
void skin_friction_orient(const Grid *grid, double alpha, WallSample *samples, int count);

#endif
