// Which of a section's points are corners, where a spline must break.
#ifndef OGIVE_GEOMETRY_SECTION_CORNERS_H
#define OGIVE_GEOMETRY_SECTION_CORNERS_H

#include "base/notes.h"
#include "geometry/points.h"

enum { POLYGON_POINTS = 9 }; // an outline with so few points is a polygon

// Whether the nose is sharp, judged from the two points on each side of it.
bool nose_is_sharp(const PointList *points, int nose);

// Marks the corners, and keeps any marks already there. The two ends are not examined.
void mark_corners(const PointList *points, int nose, bool *corner);

// Whether point k ends a long straight run that meets the curve beyond it at a tangent. Such a
// point is marked as a corner, since a spline through it would bulge.
bool joins_straight_run(const PointList *points, int k);

// Removes the points that were added to a section by linear interpolation. Such a loop has many
// slight kinks with straight segments between them, and each would be taken for a corner. The kinks
// are the original points, and are kept.
int drop_interpolated_points(PointList *loop, char notes[NOTES_SIZE]);

#endif
