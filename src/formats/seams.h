// Where a block meets itself: an O-grid's seam and a C-grid's cut, found from coincident nodes.
#ifndef OGIVE_FORMATS_SEAMS_H
#define OGIVE_FORMATS_SEAMS_H

#include "formats/file_block.h"

// How a 2D O-grid closes.
typedef struct {
  int cells; // round the body, whether or not the seam is repeated; 0 if the block is no O-grid
  int along; // the direction that runs round the body
  int inner; // the side that is the smaller loop
} Ring;

Ring ring_find(FileBlock *plane);
// Whether the lines of a 3D block in this direction stop one cell short of closing.
int seam_is_unrepeated(const FileBlock *block, int direction, bool *unrepeated);

// Nodes first + k and last - k of a line meet, for k from 0 to `faces`.
typedef struct {
  int first, last, faces;
  Point gap; // from the first side of the cut to the second; 0 if they coincide
} Cut;

static inline int cut_body_faces(Cut cut) { return cut.last - cut.first - 2 * cut.faces; }
// A blunt base spans the gap, and closes the body's loop.
static inline int cut_body_nodes(Cut cut) { return cut_body_faces(cut) + (cut.gap != 0); }

// A line of nodes on a side of a block.
typedef struct {
  int count;
  const Position *at;
  ptrdiff_t stride;
} SideLine;

static inline Position side_line_node(SideLine line, int n) { return line.at[n * line.stride]; }
// The longer of the two edges at node n.
double side_line_spacing(SideLine side, int n);

// A cut that reaches an end of the line; it has no faces if there is none.
Cut cut_find(SideLine side);
// The same for a 2D cut whose sides run parallel from the corners of a blunt trailing edge.
Cut cut_find_open(SideLine side);
// Whether two nodes were the same point before the file rounded them. `spacing` is the local
// spacing. `size` is the body's, which is what a fixed number of decimals is chosen to suit.
bool nodes_coincide(Position node, Position other, double spacing, double size);

#endif
