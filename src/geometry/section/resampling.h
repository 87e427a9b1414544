// A section that has been given more points by linear interpolation.
#ifndef OGIVE_GEOMETRY_SECTION_RESAMPLING_H
#define OGIVE_GEOMETRY_SECTION_RESAMPLING_H

#include "base/notes.h"
#include "geometry/points.h"

// Such a loop has many slight kinks with straight pieces between them, and each would be taken for
// a corner. The kinks are the section's own points, and are kept.
int drop_interpolated_points(PointList *loop, char notes[NOTES_SIZE]);

#endif
