// Where a block meets itself: an O-grid's seam and a C-grid's cut, from nodes that coincide.
#ifndef OGIVE_FORMATS_SEAMS_H
#define OGIVE_FORMATS_SEAMS_H

#include "formats/node_plane.h"
#include "geometry/position.h"

typedef struct {
  int cells; // round the ring, the seam's node repeated or not; 0 if the block is no ring
  int along; // the direction that runs round it
  int inner; // the side that is its smaller loop
} Ring;

Ring ring_find(NodePlane *plane);

// Nodes first + k and last - k of a side meet, for k from 0 to `faces`.
typedef struct {
  int first, last, faces;
  Point gap; // from the first bank to the second; 0 if they coincide
} Cut;

static inline int cut_body_faces(Cut cut) { return cut.last - cut.first - 2 * cut.faces; }
// A base that spans the gap closes the body's loop.
static inline int cut_body_nodes(Cut cut) { return cut_body_faces(cut) + (cut.gap != 0); }

// A line of nodes on a side, of a plane or else of a 3D block.
typedef struct {
  int count;
  const Point *planar;
  const Position *solid;
  ptrdiff_t stride; // of the solid's
} SideLine;

static inline SideLine side_line_of(const PointList *side) {
  return (SideLine){side->count, side->at, NULL, 0};
}
static inline Position in_plane(Point at) { return (Position){creal(at), cimag(at), 0}; }
static inline Position side_line_node(SideLine line, int n) {
  return line.planar ? in_plane(line.planar[n]) : line.solid[n * line.stride];
}

// A cut that reaches an end of the side; no faces if there is none.
Cut cut_find(SideLine side);
// The same for banks that run on side by side from the corners of a blunt trailing edge.
Cut cut_find_open(const PointList *side);
// Whether two points were one before a file rounded them. `spacing` is that of the nodes there, and
// `size` the body's, which a fixed number of decimals is chosen to suit.
bool nodes_coincide(Position node, Position other, double spacing, double size);
// The same for node n of a line.
bool side_node_is_at(SideLine side, int n, Position other, double size);

#endif
