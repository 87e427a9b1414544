// A block of a grid file as the grid sees it: 3D, or 2D and one cell deep.
//
// A block is 2D if the file gives it one plane of nodes, or a few identical planes. Its directions
// are the file's indices in the file's order, except that a 2D block's thin index comes last. Side
// 2d is where direction d begins, and side 2d + 1 where it ends.
#ifndef OGIVE_FORMATS_FILE_BLOCK_H
#define OGIVE_FORMATS_FILE_BLOCK_H

#include "base/notes.h"
#include "formats/node_array.h"
#include "geometry/points.h"
#include "geometry/position.h"

// A rotation or reflection of the axes: new coordinate c is sign[c] times old coordinate from[c].
typedef struct {
  int from[3], sign[3];
} AxisMap;

static inline AxisMap axes_unchanged(void) { return (AxisMap){{0, 1, 2}, {1, 1, 1}}; }
Position axis_map_apply(AxisMap map, Position at);

typedef struct {
  const NodeArray *array;
  bool is_3d;
  int index[3]; // the file's index of each direction
  int count[3]; // nodes in the file; a 2D block counts two along its last direction
  int cells[3];
  int period[3];       // node n is the file's node n % period, which closes the seam of an O-grid
  AxisMap coordinates; // from the file's to the grid's
  bool is_sector;      // of a 2D block: its planes fan out from the x axis, and the radius is its y

  // For block_plane_node:
  ptrdiff_t origin, stride[2];
  ptrdiff_t to_next; // the stride to the next plane; 0 if there is only one
  Plot3dCursor cursor[3];
} FileBlock;

FileBlock block_as_3d(const NodeArray *array);
// False if the nodes do not make a 2D block.
bool block_as_2d(const NodeArray *array, FileBlock *block);
// The same, but it refuses a 3D block, and a 2D one that is too small or too large.
int block_require_2d(const NodeArray *array, FileBlock *block);
// The longest grid line of the nodes, as side 2 of a block. False if it lies in no plane of two
// axes.
bool block_as_curve(const NodeArray *array, FileBlock *block);

// Applies a further change of axes to every node that is read from now on.
void block_change_axes(FileBlock *block, AxisMap map);
// No convention says which way the stream runs past a 2D block in the y-z plane, so the longer
// extent of its wall decides. Notes the axes in use, and returns the change that it has made, which
// the caller must apply to the nodes that it holds.
AxisMap block_align_with_stream(FileBlock *block, Bounds wall, char notes[NOTES_SIZE]);

// Fills an array for each of the block's coordinates. The selection is in the block's directions,
// and its strides must leave no gaps. Refuses a node that is not finite.
int block_read(const FileBlock *block, const BlockSelection *selection, double *const *xyz);
// The same as points, with the first direction fastest. Those of a 2D block have z = 0.
int block_read_points(const FileBlock *block, const int *count, const int *const *at,
                      Position *points);
// All the points that lie `depth` cells in from a side, as a new array, which the caller frees on
// failure too.
int block_read_layer(const FileBlock *block, int side, int depth, Position **points);
static inline int block_read_side(const FileBlock *block, int side, Position **points) {
  return block_read_layer(block, side, 0, points);
}
// A quick, unchecked sample of a 2D block: node n of a grid line in the direction `along`.
Point block_plane_node(FileBlock *block, int along, int line, int n);

static inline int block_axes(const FileBlock *block) { return block->is_3d ? 3 : 2; }
static inline char block_letter(const FileBlock *block, int direction) {
  return (char)('i' + block->index[direction]);
}
static inline Position position_of(Point at) { return (Position){creal(at), cimag(at), 0}; }
static inline Point point_of(Position at) { return point(at.x, at.y); }

#endif
