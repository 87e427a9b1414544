// The built-in noses: bodies of revolution of unit length, pointed at the origin and open at x = 1.
#ifndef OGIVE_GEOMETRY_REVOLVED_NOSE_H
#define OGIVE_GEOMETRY_REVOLVED_NOSE_H

#include "geometry/march_body.h"
#include "geometry/points.h"

// Whether `body` names one, in any letter case.
bool is_nose(const char *body);

// The nose's meridian as (x, radius), clustered at both ends. `fineness` is the ratio of length to
// diameter. Release the points even on failure.
int nose_points(const char *body, double fineness, PointList *points);

// The nose as a body to march over. A march starts from a conical solution, so the points are
// evenly spaced, which removes any infinite slope at the tip. Destroy the body even on failure.
int nose_march_body(const char *body, double fineness, MarchBody *march_body);

#endif
