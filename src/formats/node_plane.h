// The plane of nodes in a block that is 2D, or a few like planes thick.
//
// Its two directions are the file's indices, in the file's order. Side 2d is where direction d
// begins, and side 2d + 1 where it ends.
#ifndef OGIVE_FORMATS_NODE_PLANE_H
#define OGIVE_FORMATS_NODE_PLANE_H

#include "base/notes.h"
#include "formats/node_array.h"
#include "geometry/points.h"

enum { PLANE_LINES_HELD = 64 }; // grid lines of a large file that are resident at once

typedef struct {
  const NodeArray *array;
  int axis[2];  // the file's coordinates that serve as x and y
  int index[2]; // the file's index of each direction
  int count[2]; // nodes
  ptrdiff_t origin, stride[2];
  ptrdiff_t to_next; // the stride to the block's next plane; 0 if it has no other
  bool is_sector;    // the planes fan out from the x axis, and the radius serves as y
  Plot3dCursor cursor[3];
} NodePlane;

// False if the block is truly three-dimensional.
bool plane_fits(const NodeArray *array, NodePlane *plane);
// The same, but it refuses such a block, and a plane that is too small or too large.
int plane_find(const NodeArray *array, NodePlane *plane);
// Sets `axis` to the two coordinates that vary over the plane; false if three do.
bool plane_choose_axes(NodePlane *plane);
// In the y-z plane, no convention says which way the stream runs; the longer extent of `wall` does.
// Returns whether x and y have changed places, which the caller must do to the nodes that it holds.
bool plane_choose_streamwise_axis(NodePlane *plane, Box wall, char notes[NOTES_SIZE]);

// Node n of a grid line that runs in the direction `along`.
Point plane_node(NodePlane *plane, int along, int line, int n);
// Refuses a node that is not finite.
int plane_checked_node(NodePlane *plane, int along, int line, int n, Point *node);
// A side's nodes, with room for as many again. On failure too, they must be released.
int plane_read_side(NodePlane *plane, int side, PointList *nodes);

static inline char plane_letter(const NodePlane *plane, int direction) {
  return (char)('i' + plane->index[direction]);
}
static inline void swap_x_and_y(PointList *nodes) {
  for (int n = 0; n < nodes->count; n++)
    nodes->at[n] = point(cimag(nodes->at[n]), creal(nodes->at[n]));
}

#endif
