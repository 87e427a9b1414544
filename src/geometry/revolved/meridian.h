// From one side of a body of revolution to its wall, from the nose on the axis to the base's rim.
#ifndef OGIVE_GEOMETRY_REVOLVED_MERIDIAN_H
#define OGIVE_GEOMETRY_REVOLVED_MERIDIAN_H

#include "base/notes.h"
#include "geometry/points.h"

// The points are (x, radius), from x = 0 to 1, with room for one more.
int meridian_finish(const char *path, PointList *points, char notes[NOTES_SIZE]);

#endif
