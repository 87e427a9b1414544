// A section's wall, closed and finely sampled: what a conformal map is fitted to.
#ifndef OGIVE_GEOMETRY_SECTION_OUTLINE_H
#define OGIVE_GEOMETRY_SECTION_OUTLINE_H

#include "geometry/points.h"

// How a blunt or round trailing edge is treated.
typedef enum {
  BASE_NONE,   // the edge is sharp
  BASE_CLOSED, // the section is thinned to a sharp edge
  BASE_WALL,   // the base is a wall, and the flow around it is solved
  BASE_OPEN,   // the base is at free-stream pressure, and the outline is left open there for a tail
} BaseTreatment;

typedef struct {
  BaseTreatment treatment;
  double width;
  double length; // of the thinned part, or of the tail
} Base;

typedef struct {
  PointList points; // clockwise from the trailing edge, and back to it
  bool *corner;     // for each point: whether the slope jumps there
  int nose;
  bool symmetric;  // about y = 0
  bool sharp_tail; // otherwise point 0 is the middle of a flat or round base
  Base base;
} Outline;

// Takes ownership of points that are already fine, smooth and closed.
int outline_adopt(PointList points, Outline *outline);
// An outline like `model` with no points yet, and room for `capacity`. Release it even on failure.
int outline_reserve(const Outline *model, int capacity, Outline *outline);
static inline void outline_add(Outline *outline, Point at, int line, bool corner) {
  outline->corner[outline->points.count] = corner;
  points_add(&outline->points, at, line);
}
// Reverses the points and their corners.
void outline_reverse(Outline *outline);
void outline_release(Outline *outline);

#endif
