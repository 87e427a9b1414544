// The built-in noses: bodies of revolution of unit length, pointed at the origin and open at x = 1.
#ifndef OGIVE_GEOMETRY_REVOLVED_NOSE_H
#define OGIVE_GEOMETRY_REVOLVED_NOSE_H

#include "geometry/march_body.h"
#include "geometry/points.h"

// Whether `body` names one, in any letter case.
bool is_nose(const char *body);

// Its meridian as (x, radius), crowded at both ends. `fineness` is the length over the diameter.
// On failure too, the points must be released.
int nose_points(const char *body, double fineness, PointList *points);

// A march starts on a cone, so its points are evenly spaced, as a file's usually are: that cuts an
// infinite slope off the tip. On failure too, the body must be destroyed.
int nose_march_body(const char *body, double fineness, MarchBody *march_body);

#endif
