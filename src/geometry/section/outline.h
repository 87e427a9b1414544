// A section's wall, closed and finely sampled: what a conformal map is fitted to.
#ifndef OGIVE_GEOMETRY_SECTION_OUTLINE_H
#define OGIVE_GEOMETRY_SECTION_OUTLINE_H

#include "geometry/points.h"

// What is made of a blunt or round trailing edge.
typedef enum {
  BASE_NONE,   // the edge is sharp
  BASE_CLOSED, // the section is thinned to a sharp edge
  BASE_WALL,   // the flow is solved round it
  BASE_OPEN,   // it is at the free stream's pressure, and the outline has a gap there for a tail
} BaseTreatment;

typedef struct {
  BaseTreatment treatment;
  double width;
  double length; // that is thinned, or of the tail
} Base;

typedef struct {
  PointList points; // clockwise from the trailing edge, and back to it
  bool *corner;     // for each point: the wall is not smooth through it
  int nose;
  bool symmetric;  // about y = 0
  bool sharp_tail; // otherwise point 0 is the middle of a flat or round base
  Base base;
} Outline;

// Takes over points that are fine, smooth and closed already.
int outline_adopt(PointList points, Outline *outline);
// An outline like `model` with no points yet, and room for `capacity`. On failure too, release it.
int outline_reserve(const Outline *model, int capacity, Outline *outline);
static inline void outline_add(Outline *outline, Point at, int line, bool corner) {
  outline->corner[outline->points.count] = corner;
  points_add(&outline->points, at, line);
}
// Reverses the points and their corners.
void outline_reverse(Outline *outline);
void outline_release(Outline *outline);

#endif
