// What the nodes tell about the segments of a grid's sides: their size, and their name in outputs.
#ifndef OGIVE_MESH_CORE_SEGMENTS_H
#define OGIVE_MESH_CORE_SEGMENTS_H

#include "formats/patch.h"
#include "mesh/core/structured_grid.h"

// Sets grid->perimeter: the length of the walls in 2D, or their area in 3D, without any sting.
int segments_measure_walls(Grid *grid);

// A symmetry segment is called an axis if it lies on y = 0 of an axisymmetric grid, or has no area
// on a 3D one.
int segment_condition(const Grid *grid, const Segment *segment, Condition *condition);

static inline bool segment_is_cut(const Segment *segment) {
  return segment->kind == BOUNDARY_INTERFACE && segment->donor.side == segment->span.side;
}

#endif
