// Which of a section's points are corners, where a spline must break.
#ifndef OGIVE_GEOMETRY_CORNERS_H
#define OGIVE_GEOMETRY_CORNERS_H

#include "geometry/points.h"

enum { POLYGON_POINTS = 9 }; // so few, counting the trailing edge twice, are all corners

// Marks them, leaving any mark already there. The two ends are not judged.
void mark_corners(const PointList *points, int nose, bool *corner);

#endif
