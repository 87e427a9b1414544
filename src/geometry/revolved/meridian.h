// Extracts the meridian of a body of revolution from a drawing of it.
#ifndef OGIVE_GEOMETRY_REVOLVED_MERIDIAN_H
#define OGIVE_GEOMETRY_REVOLVED_MERIDIAN_H

#include "base/notes.h"
#include "geometry/points.h"

// The axis in a drawing, and the side of it that is the wall.
typedef struct {
  double y;
  int direction; // 1 if the wall is drawn above it, -1 if below
  bool doubtful; // another line could be the axis
} Axis;

// The points may be one side, a half closed along the axis, or both sides. If `radial`, the axis is
// y = 0. `path` names the points in messages.
int axis_find(const char *path, const PointList *points, bool radial, Axis *axis);
// Extracts the wall as (x, radius), scaled so that x runs from 0 to 1; `length` is that range in
// the points' units. Overwrites the points. Release the side even on failure.
int axis_take_side(const char *path, PointList *points, Axis axis, PointList *side, double *length);

// Cleans one side of a body of revolution into a wall that runs from the nose, on the axis, to the
// rim of the base. The points are (x, radius), from x = 0 to 1, with room for one more.
int meridian_finish(const char *path, PointList *points, char notes[NOTES_SIZE]);

#endif
