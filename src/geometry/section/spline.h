// A cubic spline through a section's points, broken at its corners.
#ifndef OGIVE_GEOMETRY_SECTION_SPLINE_H
#define OGIVE_GEOMETRY_SECTION_SPLINE_H

#include "geometry/section/outline.h"

// The spline parameter at each point: arc length, measured after a square-root map has flattened
// each round end. In this parameter even a coarsely sampled nose is a smooth curve.
void spline_parameters(const PointList *points, int nose, bool round_nose, bool round_tail,
                       double *parameters);

// Samples the spline through `knots`, finest at the nose and the tail. `tension` runs from 0 for
// the spline to 1 for straight lines. Release the samples even on failure.
int spline_sample(const Outline *knots, double tension, Outline *samples);

#endif
