// The axis of a drawing of a body of revolution, and the side of it that is the wall.
#ifndef OGIVE_GEOMETRY_REVOLVED_AXIS_H
#define OGIVE_GEOMETRY_REVOLVED_AXIS_H

#include "geometry/points.h"

typedef struct {
  double y;
  int direction; // 1 if the wall is drawn above it, -1 if below
  bool doubtful; // the wall may be drawn about another
} Axis;

// The points are one side, a half closed along the axis, or both sides. If `radial`, the axis is y
// = 0. `path` stands for them in messages.
int axis_find(const char *path, const PointList *points, bool radial, Axis *axis);
// Gives (x, radius) from x = 0 to 1, which is `length` in the points' units, and spoils the points.
// On failure too, the side must be released.
int axis_take_side(const char *path, PointList *points, Axis axis, PointList *side, double *length);

#endif
