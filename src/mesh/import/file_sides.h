// The sides of a grid file's block, face by face, in the file's own numbering. A side's faces are
// counted fastest along its first direction, and a plane's sides are one face deep.
#ifndef OGIVE_MESH_IMPORT_FILE_SIDES_H
#define OGIVE_MESH_IMPORT_FILE_SIDES_H

#include "formats/seams.h"
#include "mesh/import/boundary_list.h"

typedef struct {
  Condition condition;
  bool paired; // with a face that runs the other way on its own side, or alike on the opposite one
  bool apart;  // from that face, by a translation
  bool collapsed; // to a line or a point
  char fold;      // the direction in which a face of its own side runs the other way
  Side donor_side;
  int donor;
  bool slip; // its condition is then CONDITION_WALL, so that it counts wherever a wall does
} SideFace;

// The condition as the user names it.
static inline Condition face_condition(const SideFace *face) {
  return face->slip ? CONDITION_SLIP : face->condition;
}
static inline void face_set_condition(SideFace *face, Condition condition) {
  face->slip = condition == CONDITION_SLIP;
  face->condition = face->slip ? CONDITION_WALL : condition;
}

typedef struct {
  FileBlock block;
  int cells[MOST_AXES];
  SideFace *faces[MOST_SIDES];
  char letter; // 'O' or 'C' if the grid runs round a body, or else 0
  Side body;   // the side that then holds it

  // Of a plane:
  Cut cut;                      // of a C-grid
  bool wraps;                   // an O-grid's seam is whole; its two sides then have no nodes here
  bool banks_apart[SIDE_COUNT]; // the side is joined to itself by a translation
  PointList nodes[SIDE_COUNT];

  // Of a 3D block, in the order of the faces:
  Position *points[MOST_SIDES];
} FileSides;

// Reads a plane's sides, and joins the faces that coincide. On failure too, they must be released.
int file_sides_read(NodePlane *plane, const BoundaryList *list, FileSides *sides,
                    char notes[NOTES_SIZE]);
void file_sides_release(FileSides *sides);

static inline bool sides_are_3d(const FileSides *sides) { return sides->block.axes == 3; }
static inline Side sides_end(const FileSides *sides) { return block_sides(&sides->block); }
static inline int side_width(const FileSides *sides, Side side) {
  return sides->cells[side_along(side)];
}
static inline int side_depth(const FileSides *sides, Side side) {
  return sides->cells[side_across(side)];
}
static inline int side_faces(const FileSides *sides, Side side) {
  return side_width(sides, side) * side_depth(sides, side);
}
// Bit 0 of `corner` steps along the side's first direction, and bit 1 along its second.
static inline Position side_corner(const FileSides *sides, Side side, int face, int corner) {
  if (!sides_are_3d(sides)) return in_plane(sides->nodes[side].at[face + corner % 2]);
  const int width = side_width(sides, side);
  return sides->points[side][face + face / width + corner % 2 + corner / 2 * (width + 1)];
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

FaceRow side_row(const FileSides *sides, Side side, int direction, int row);
static inline int side_rows(const FileSides *sides, Side side, int direction) {
  return side_faces(sides, side) / sides->cells[direction];
}
static inline int row_face(FaceRow row, int n) { return row.first + n * row.stride; }

// Whether the list makes a boundary of either end of a direction.
bool file_sides_are_parted(const BoundaryList *list, int direction);
// Joins a face to one of the opposite side; and two faces of a row to each other.
void file_sides_pair(FileSides *sides, Side side, int face, int donor, bool apart);
void file_sides_fold(FileSides *sides, FaceRow row, int n, int donor, bool apart);
int file_sides_count(const FileSides *sides, Side side, Condition condition);
// Gives a condition to those of a side's faces that have none.
void file_sides_fill(FileSides *sides, Side side, Condition condition);

// The rest are for a plane alone.

// The first cut makes a C-grid of a block that is no ring.
void file_sides_join_cut(FileSides *sides, Side side, Cut cut);
double file_sides_length(const FileSides *sides, Side side);
Box file_sides_box(const FileSides *sides);
// The body's nodes as a loop, which points into the sides' own.
PointList file_sides_body(const FileSides *sides);
// How far from y = 0 rounding may have left the axis.
double file_sides_axis_slack(const FileSides *sides);

#endif
