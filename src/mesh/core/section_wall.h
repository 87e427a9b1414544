// The parts of a section's wall whose forces are summed separately: a tail, and a flap.
#ifndef OGIVE_MESH_CORE_SECTION_WALL_H
#define OGIVE_MESH_CORE_SECTION_WALL_H

#include "geometry/section/flap.h"

// The faces within these fractions of either end of i: behind a place on the lower surface, and
// one on the upper. As fractions, they hold for coarser grids too.
typedef struct {
  double lower, upper;
} RearPart;

// Zeros for any other body.
typedef struct {
  Base base;
  Flap flap;
  RearPart behind_knees;
} SectionWall;

// `wall` is a grid's nodes from the trailing edge round to it again; `places` lie on that wall.
RearPart rear_part(const PointList *wall, Point nose, const Point places[2]);

// How much of face i of ni lies in the part, from 0 to 1.
static inline double rear_share(RearPart part, int ni, int i) {
  return fmax(0, fmin(fmax(part.lower * ni - i, part.upper * ni - (ni - 1 - i)), 1));
}

#endif
