// Which of a section's points are corners, where a spline must break.
#ifndef OGIVE_GEOMETRY_SECTION_CORNERS_H
#define OGIVE_GEOMETRY_SECTION_CORNERS_H

#include "geometry/points.h"

enum { POLYGON_POINTS = 9 }; // so few, counting the trailing edge twice, are all corners

// Judged from the two points on each side of it.
bool nose_is_sharp(const PointList *points, int nose);

// Marks them, leaving any mark already there. The two ends are not judged.
void mark_corners(const PointList *points, int nose, bool *corner);

// Whether point k ends a long straight run that meets the curve beyond it at a tangent. It is
// marked as a corner is, since a spline through it would bulge.
bool joins_straight_run(const PointList *points, int k);

#endif
