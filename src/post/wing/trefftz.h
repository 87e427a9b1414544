// Induced drag, as the energy of the cross-flow that a wake's vortex sheet leaves in a plane far
// behind the wing (Trefftz 1921).
#ifndef OGIVE_POST_WING_TREFFTZ_H
#define OGIVE_POST_WING_TREFFTZ_H

#include "geometry/points.h"

// The sheet's trace in that plane, as y and z from the left tip to the right, has `strips` + 1
// points. A strip's load is twice its mean circulation over the free-stream speed. An elliptic load
// is added to make the total equal `lift`. Lift and drag are divided by the dynamic pressure.
double trefftz_drag(int strips, const Point *trace, const double *loads, double lift);

#endif
