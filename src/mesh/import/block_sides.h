// The sides of a grid file's block, face by face, in the file's own numbering. This is all of a
// block that the import holds in memory.
//
// A side's faces and nodes are counted fastest along its first direction. A 2D block is one cell
// deep and has four sides, each with one row of faces. It keeps one row of nodes, at z = 0, which
// serves as both edges of that row.
#ifndef OGIVE_MESH_IMPORT_BLOCK_SIDES_H
#define OGIVE_MESH_IMPORT_BLOCK_SIDES_H

#include "formats/seams.h"
#include "mesh/import/boundary_list.h"

typedef struct {
  Condition condition;
  PatchData
      data; // a slip wall's condition is CONDITION_WALL, so that it counts wherever a wall does
  const Patch *patch; // of the file, if that gave the condition
  bool collapsed;     // to a line or a point

  // An interface pairs the face with a donor: on the opposite side, across a seam or a periodic
  // boundary; or on its own side, across a cut.
  bool paired;
  bool apart;    // the donor is a translated copy of the face, and does not coincide with it
  char reversed; // across a cut, the direction in which the donor runs the other way
  Side donor_side;
  int donor;
} SideFace;

// The condition as the user names it.
static inline Condition face_condition(const SideFace *face) {
  return face->data.slip ? CONDITION_SLIP : face->condition;
}
static inline void face_set_condition(SideFace *face, Condition condition, const Patch *patch) {
  face->patch = patch;
  face->data.slip = condition == CONDITION_SLIP;
  face->condition = face->data.slip ? CONDITION_WALL : condition;
}
static inline bool face_is_cut(const SideFace *face, Side side) {
  return face->paired && face->donor_side == side;
}

typedef struct {
  FileBlock block;
  SideFace *faces[MOST_SIDES];
  Position *nodes[MOST_SIDES];
  char topology; // 'O' or 'C' if the grid runs round a body; otherwise 0
  Side body;     // the side that the body then lies on
  Cut cut;       // of a 2D C-grid
  bool wraps;    // a 2D O-grid's seam is an interface from end to end
} BlockSides;

// Reads the nodes, and finds whether the block closes on itself unless the list says that it does
// not. No face has a condition yet. On failure too, the sides must be released.
int sides_read(const FileBlock *block, const BoundaryList *list, BlockSides *sides);
void sides_release(BlockSides *sides);
// Changes the axes of the nodes that are held, which the block's own must be made to follow.
void sides_map_nodes(BlockSides *sides, AxisMap map);

static inline bool sides_are_3d(const BlockSides *sides) { return sides->block.is_3d; }
// One past the last side.
static inline Side sides_end(const BlockSides *sides) { return block_sides(&sides->block); }
static inline int side_width(const BlockSides *sides, Side side) {
  return sides->block.cells[side_along(side)];
}
static inline int side_depth(const BlockSides *sides, Side side) {
  return sides->block.cells[side_across(side)];
}
static inline int side_faces(const BlockSides *sides, Side side) {
  return side_width(sides, side) * side_depth(sides, side);
}
// The step from a node to the next along the side's second direction.
static inline int side_pitch(const BlockSides *sides, Side side) {
  return sides_are_3d(sides) ? side_width(sides, side) + 1 : 0;
}
static inline int side_nodes(const BlockSides *sides, Side side) {
  return side_width(sides, side) + 1 + side_depth(sides, side) * side_pitch(sides, side);
}
// Whether the side lies on the seam of a block that wraps, so that it bounds nothing.
static inline bool side_is_wrapped(const BlockSides *sides, Side side) {
  return sides->wraps && side_normal(side) == side_along(sides->body);
}

// Bit 0 of `corner` steps along the side's first direction, and bit 1 along its second.
static inline int corner_node(const BlockSides *sides, Side side, int face, int corner) {
  const int width = side_width(sides, side);
  return face % width + corner % 2 + (face / width + corner / 2) * side_pitch(sides, side);
}
static inline Position side_corner(const BlockSides *sides, Side side, int face, int corner) {
  return sides->nodes[side][corner_node(sides, side, face, corner)];
}
// The bit of a corner that steps in one of the side's directions.
static inline int corner_bit(Side side, int direction) {
  return direction == side_along(side) ? 1 : 2;
}

// A row of a side's faces, along either of its directions.
typedef struct {
  Side side;
  int direction, first, stride, count;
} FaceRow;

FaceRow side_row(const BlockSides *sides, Side side, int direction, int row);
// How many rows of a side run in a direction; none along its normal.
static inline int side_rows(const BlockSides *sides, Side side, int direction) {
  return direction == side_normal(side) ? 0
                                        : side_faces(sides, side) / sides->block.cells[direction];
}
static inline int row_face(FaceRow row, int n) { return row.first + n * row.stride; }
// The nodes along the first edge of a row, or along its second.
SideLine row_edge(const BlockSides *sides, FaceRow row, bool second);

int side_count(const BlockSides *sides, Side side, Condition condition);
// Gives a condition to those of a side's faces that have none.
void side_fill(BlockSides *sides, Side side, Condition condition);
// Whether the two ends of a direction are the same surface, face for face.
bool sides_close(const BlockSides *sides, int direction);

// The longer of a face's two edges in a direction.
double face_edge(const BlockSides *sides, Side side, int face, int direction);
// Its area vector, towards a higher index if the block is right-handed. In 2D, per unit depth.
Position face_area(const BlockSides *sides, Side side, int face);
// The length of a side's first edge, and the step from one end of that to the other.
double side_length(const BlockSides *sides, Side side);
Position side_reach(const BlockSides *sides, Side side);

// The bounds of the faces whose condition is in a set of bits 1 << condition.
enum { ANY_CONDITION = (1U << CONDITIONS) - 1, WALLS = 1U << CONDITION_WALL };
Bounds side_bounds(const BlockSides *sides, Side side, unsigned conditions);
Bounds sides_bounds(const BlockSides *sides, unsigned conditions);
// How far from y = 0 rounding may have left the axis of an axisymmetric block.
double sides_axis_tolerance(const BlockSides *sides);

#endif
