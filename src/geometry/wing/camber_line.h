// A section with no thickness, as a vortex lattice takes it, made into one that a grid can wrap.
#ifndef OGIVE_GEOMETRY_WING_CAMBER_LINE_H
#define OGIVE_GEOMETRY_WING_CAMBER_LINE_H

#include "geometry/points.h"

// Whether the points run from the trailing edge to the nose, and back along the same line.
bool is_camber_line(const PointList *points);
// Replaces such points with those of the symmetric section `naca`, displaced along y by the line.
int camber_line_thicken(PointList *points, const char *naca);

#endif
