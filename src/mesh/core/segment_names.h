// What the segments of a grid's sides are called in its outputs.
#ifndef OGIVE_MESH_CORE_SEGMENT_NAMES_H
#define OGIVE_MESH_CORE_SEGMENT_NAMES_H

#include "formats/patch.h"
#include "mesh/core/structured_grid.h"

// A mirror that lies on y = 0 of an axisymmetric grid is its axis; so is a solid's of no area.
int segment_condition(const Grid *grid, const Segment *segment, Condition *condition);

static inline bool segment_is_cut(const Segment *segment) {
  return segment->kind == BOUNDARY_INTERFACE && segment->donor.side == segment->span.side;
}

#endif
