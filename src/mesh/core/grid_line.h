// A grid line or a few planes at a time, for code that reads a whole grid on one rank.
#ifndef OGIVE_MESH_CORE_GRID_LINE_H
#define OGIVE_MESH_CORE_GRID_LINE_H

#include "geometry/points.h"
#include "geometry/position.h"
#include "mesh/core/structured_grid.h"

#include <stddef.h>

// Nodes i0 to i0 + count - 1 of line j, as a new list. On failure too, it may be released.
int grid_line(const Grid *grid, int j, int i0, int count, PointList *row);
// The same for the nodes of a side, from the span's first up to its last.
int grid_span(const Grid *grid, Span span, PointList *nodes);

typedef struct {
  int first[MOST_AXES], count[MOST_AXES];
} NodeBox;

static inline size_t box_nodes(NodeBox box) {
  return (size_t)box.count[AXIS_I] * (size_t)box.count[AXIS_J] * (size_t)box.count[AXIS_K];
}

// A box of any grid's nodes, as a new array [k][j][i], which the caller frees on failure too. A
// 2D grid has one plane, at z = 0.
int grid_box(const Grid *grid, NodeBox box, Position **nodes);
// Some whole planes of k from `first` on, or that one row of a 2D grid; none after the last.
NodeBox grid_slab(const Grid *grid, int first);
static inline int slab_end(const Grid *grid, NodeBox slab) {
  const int axis = grid_axes(grid) - 1;
  return slab.first[axis] + slab.count[axis];
}
// The box of a segment's nodes.
NodeBox grid_segment_box(const Grid *grid, const Segment *segment);
// Of a segment of a 3D grid: the sum of its faces' areas along their inward normals, and of
// their sizes.
int grid_segment_area(const Grid *grid, const Segment *segment, Position *net, double *total);

#endif
