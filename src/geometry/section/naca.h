// NACA 4- and 5-digit sections of unit chord, with the trailing edge closed.
#ifndef OGIVE_GEOMETRY_SECTION_NACA_H
#define OGIVE_GEOMETRY_SECTION_NACA_H

#include "geometry/points.h"

// The digits of a name such as naca2412 or "NACA 23012"; NULL if it is not such a name.
const char *naca_digits(const char *name);

// From the trailing edge by the lower side and the nose back to the trailing edge. On failure too,
// the list may be released.
int naca_points(const char *name, PointList *points);

#endif
