#include "mesh/import/block_sides.h"

#include "base/allocate.h"
#include "base/error.h"

#include <stdlib.h>

// Whether the list puts a boundary on either end of a direction.
static bool is_bounded(const BoundaryList *list, int direction) {
  for (const BoundaryEntry *entry = list->at; entry < list->at + list->count; entry++)
    if (side_normal(entry->span.side) == direction && entry->condition != CONDITION_PERIODIC)
      return true;
  return false;
}

// A file may leave out the nodes that repeat an O-grid's seam, and the block then has a cell more
// than its nodes suggest. A 3D block's other seams are found later, face by face.
static int close_block(const BoundaryList *list, BlockSides *sides) {
  FileBlock *block = &sides->block;
  if (sides_are_3d(sides)) {
    for (int d = 0; d < MOST_AXES; d++) {
      bool unrepeated = false;
      if (!is_bounded(list, d)) TRY(seam_is_unrepeated(block, d, &unrepeated));
      block->cells[d] += unrepeated;
    }
    return 0;
  }
  const Ring ring = ring_find(block);
  if (ring.cells == 0) return 0;
  sides->topology = 'O';
  sides->body = (Side)ring.inner;
  sides->wraps = !is_bounded(list, ring.along);
  if (sides->wraps) block->cells[ring.along] = block->period[ring.along] = ring.cells;
  return 0;
}

int sides_read(const FileBlock *block, const BoundaryList *list, BlockSides *sides) {
  *sides = (BlockSides){.block = *block};
  TRY(close_block(list, sides));
  for (Side side = 0; side < sides_end(sides); side++) {
    TRY(ALLOCATE(side_faces(sides, side), &sides->faces[side]));
    TRY(block_read_side(&sides->block, (int)side, &sides->nodes[side]));
  }
  return 0;
}

void sides_release(BlockSides *sides) {
  for (Side side = 0; side < MOST_SIDES; side++) {
    free(sides->faces[side]);
    free(sides->nodes[side]);
  }
}

void sides_map_nodes(BlockSides *sides, AxisMap map) {
  for (Side side = 0; side < sides_end(sides); side++)
    for (int n = 0; n < side_nodes(sides, side); n++)
      sides->nodes[side][n] = axis_map_apply(map, sides->nodes[side][n]);
  sides->cut.gap = point_of(axis_map_apply(map, position_of(sides->cut.gap)));
}

FaceRow side_row(const BlockSides *sides, Side side, int direction, int row) {
  const int width = side_width(sides, side), count = sides->block.cells[direction];
  return direction == side_along(side) ? (FaceRow){side, direction, row * width, 1, count}
                                       : (FaceRow){side, direction, row, width, count};
}

SideLine row_edge(const BlockSides *sides, FaceRow row, bool second) {
  const int width = side_width(sides, row.side), pitch = side_pitch(sides, row.side);
  const bool along = row.direction == side_along(row.side);
  const Position *first = sides->nodes[row.side] + row.first % width + row.first / width * pitch;
  return (SideLine){row.count + 1, first + second * (along ? pitch : 1), along ? 1 : pitch};
}

int side_count(const BlockSides *sides, Side side, Condition condition) {
  int count = 0;
  for (int face = 0; face < side_faces(sides, side); face++)
    count += sides->faces[side][face].condition == condition;
  return count;
}

void side_fill(BlockSides *sides, Side side, Condition condition) {
  for (int face = 0; face < side_faces(sides, side); face++)
    if (sides->faces[side][face].condition == CONDITION_NONE)
      sides->faces[side][face].condition = condition;
}

bool sides_close(const BlockSides *sides, int direction) {
  const Side side = side_of(direction, false);
  for (int face = 0; face < side_faces(sides, side); face++) {
    const SideFace *at = &sides->faces[side][face];
    if (!at->paired || at->apart || at->donor_side == side || at->donor != face) return false;
  }
  return true;
}

double face_edge(const BlockSides *sides, Side side, int face, int direction) {
  const int bit = corner_bit(side, direction), other = 3 - bit;
  return fmax(
      position_distance(side_corner(sides, side, face, 0), side_corner(sides, side, face, bit)),
      position_distance(side_corner(sides, side, face, other), side_corner(sides, side, face, 3)));
}

Position face_area(const BlockSides *sides, Side side, int face) {
  Position at[4];
  for (int corner = 0; corner < 4; corner++) at[corner] = side_corner(sides, side, face, corner);
  if (!sides_are_3d(sides)) at[2].z = at[3].z = 1;
  return side_normal(side) == AXIS_J ? face_area_vector(at[0], at[2], at[3], at[1])
                                     : face_area_vector(at[0], at[1], at[3], at[2]);
}

double side_length(const BlockSides *sides, Side side) {
  const Position *at = sides->nodes[side];
  double length = 0;
  for (int n = 0; n < side_width(sides, side); n++) length += position_distance(at[n], at[n + 1]);
  return length;
}

Position side_reach(const BlockSides *sides, Side side) {
  return position_minus(sides->nodes[side][side_width(sides, side)], sides->nodes[side][0]);
}

Bounds side_bounds(const BlockSides *sides, Side side, unsigned conditions) {
  Bounds bounds = bounds_empty();
  for (int face = 0; face < side_faces(sides, side); face++)
    for (int corner = 0; corner < 4 && (conditions >> sides->faces[side][face].condition & 1U);
         corner++)
      bounds = bounds_with(bounds, side_corner(sides, side, face, corner));
  return bounds;
}

Bounds sides_bounds(const BlockSides *sides, unsigned conditions) {
  Bounds bounds = bounds_empty();
  for (Side side = 0; side < sides_end(sides); side++)
    bounds = bounds_union(bounds, side_bounds(sides, side, conditions));
  return bounds;
}

double sides_axis_tolerance(const BlockSides *sides) {
  return 2e-7 * sides_bounds(sides, ANY_CONDITION).high.y;
}
