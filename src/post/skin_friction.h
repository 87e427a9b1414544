// The sign of the skin friction.
#ifndef OGIVE_POST_SKIN_FRICTION_H
#define OGIVE_POST_SKIN_FRICTION_H

#include "mesh/grid.h"
#include "post/wall_samples.h"

// Changes the sign convention of each cf from the direction of the grid's index to the direction
// away from the stagnation point, or from the wall's upstream end. It is then negative only where
// the flow is reversed.
void skin_friction_orient(const Grid *grid, double alpha, WallSample *samples, int count);

#endif
