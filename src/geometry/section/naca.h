// NACA 4- and 5-digit sections of unit chord, with the trailing edge closed.
#ifndef OGIVE_GEOMETRY_SECTION_NACA_H
#define OGIVE_GEOMETRY_SECTION_NACA_H

#include "geometry/points.h"

// The digits of a name such as naca2412 or "NACA 23012"; NULL if it is not such a name.
const char *naca_digits(const char *name);

// The points from the trailing edge along the lower surface, around the nose, and back to the
// trailing edge. The list may be released even on failure.
int naca_points(const char *name, PointList *points);

#endif
