#include "mesh/import/file_sides.h"

#include "base/allocate.h"
#include "base/error.h"

#include <stdlib.h>

FaceRow side_row(const FileSides *sides, Side side, int direction, int row) {
  const int width = side_width(sides, side), count = sides->cells[direction];
  return direction == side_along(side) ? (FaceRow){side, direction, row * width, 1, count}
                                       : (FaceRow){side, direction, row, width, count};
}

static SideFace joined_to(Side side, int donor, int fold, bool apart) {
  return (SideFace){CONDITION_PERIODIC, true, apart, false, (char)fold, side, donor, false};
}

void file_sides_pair(FileSides *sides, Side side, int face, int donor, bool apart) {
  sides->faces[side][face] = joined_to(side_opposite(side), donor, 0, apart);
  sides->faces[side_opposite(side)][donor] = joined_to(side, face, 0, apart);
}

void file_sides_fold(FileSides *sides, FaceRow row, int n, int donor, bool apart) {
  SideFace *faces = sides->faces[row.side];
  faces[row_face(row, n)] = joined_to(row.side, row_face(row, donor), row.direction, apart);
  faces[row_face(row, donor)] = joined_to(row.side, row_face(row, n), row.direction, apart);
}

void file_sides_fill(FileSides *sides, Side side, Condition condition) {
  for (int face = 0; face < side_faces(sides, side); face++)
    if (sides->faces[side][face].condition == CONDITION_NONE)
      sides->faces[side][face].condition = condition;
}

int file_sides_count(const FileSides *sides, Side side, Condition condition) {
  int count = 0;
  for (int face = 0; face < side_faces(sides, side); face++)
    count += sides->faces[side][face].condition == condition;
  return count;
}

double file_sides_length(const FileSides *sides, Side side) {
  const PointList *nodes = &sides->nodes[side];
  double length = 0;
  for (int n = 1; n < nodes->count; n++) length += distance(nodes->at[n - 1], nodes->at[n]);
  return length;
}

Box file_sides_box(const FileSides *sides) {
  Point corners[2 * SIDE_COUNT];
  int count = 0;
  for (const PointList *nodes = sides->nodes; nodes < sides->nodes + SIDE_COUNT; nodes++) {
    if (nodes->count == 0) continue;
    const Box box = points_box(nodes->at, nodes->count);
    corners[count++] = point(box.x_min, box.y_min);
    corners[count++] = point(box.x_max, box.y_max);
  }
  return points_box(corners, count);
}

PointList file_sides_body(const FileSides *sides) {
  const PointList *nodes = &sides->nodes[sides->body];
  const Cut cut = sides->letter == 'C' ? sides->cut : (Cut){.last = nodes->count - 1};
  const int first = cut.first + cut.faces;
  return (PointList){cut_body_nodes(cut), nodes->at + first, nodes->line + first};
}

double file_sides_axis_slack(const FileSides *sides) { return 2e-7 * file_sides_box(sides).y_max; }

bool file_sides_are_parted(const BoundaryList *list, int direction) {
  for (const BoundaryEntry *entry = list->at; entry < list->at + list->count; entry++)
    if (side_normal(entry->span.side) == direction && entry->condition != CONDITION_PERIODIC)
      return true;
  return false;
}

static int read_nodes(NodePlane *plane, Ring ring, FileSides *sides) {
  for (Side side = 0; side < SIDE_COUNT; side++) {
    TRY(ALLOCATE(side_faces(sides, side), &sides->faces[side]));
    if (sides->wraps && side_normal(side) == ring.along) continue;
    PointList *nodes = &sides->nodes[side];
    TRY(plane_read_side(plane, (int)side, nodes));
    if (!sides->wraps) continue;
    nodes->count = ring.cells;
    points_add(nodes, nodes->at[0], nodes->line[0]);
  }
  return 0;
}

static void join_seam(FileSides *sides, Side side) {
  const PointList *own = &sides->nodes[side], *other = &sides->nodes[side_opposite(side)];
  const Side across = side == SIDE_I_MIN ? SIDE_J_MIN : SIDE_I_MIN;
  const double size =
      fmin(file_sides_length(sides, across), file_sides_length(sides, side_opposite(across))) / 2;
  const SideLine line = side_line_of(own);
  for (int face = 0; face < side_faces(sides, side); face++)
    if (own->count == 0 || (side_node_is_at(line, face, in_plane(other->at[face]), size) &&
                            side_node_is_at(line, face + 1, in_plane(other->at[face + 1]), size)))
      file_sides_pair(sides, side, face, face, false);
}

void file_sides_join_cut(FileSides *sides, Side side, Cut cut) {
  const FaceRow row = side_row(sides, side, side_along(side), 0);
  for (int k = 0; k < cut.faces; k++)
    file_sides_fold(sides, row, cut.first + k, cut.last - 1 - k, cut.gap != 0);
  sides->banks_apart[side] |= cut.gap != 0;
  if (sides->letter == 'C' && side == sides->body &&
      cut.first == sides->cut.first + sides->cut.faces)
    sides->cut.faces += cut.faces;
  if (cut.faces == 0 || sides->letter != 0) return;
  sides->letter = 'C';
  sides->body = side;
  sides->cut = cut;
}

static void lay_along_stream(NodePlane *plane, FileSides *sides, char notes[NOTES_SIZE]) {
  const PointList body = sides->letter != 0 ? file_sides_body(sides) : (PointList){0};
  const Box box = body.count > 0 ? points_box(body.at, body.count) : file_sides_box(sides);
  if (!plane_choose_streamwise_axis(plane, box, notes)) return;
  for (Side side = 0; side < SIDE_COUNT; side++) swap_x_and_y(&sides->nodes[side]);
  sides->cut.gap = point(cimag(sides->cut.gap), creal(sides->cut.gap));
}

int file_sides_read(NodePlane *plane, const BoundaryList *list, FileSides *sides,
                    char notes[NOTES_SIZE]) {
  const Ring ring = ring_find(plane);
  *sides = (FileSides){.block = file_block_of_plane(plane),
                       .cells = {plane->count[0] - 1, plane->count[1] - 1, 1},
                       .letter = ring.cells > 0 ? 'O' : 0,
                       .body = (Side)ring.inner,
                       .wraps = ring.cells > 0 && !file_sides_are_parted(list, ring.along)};
  if (sides->wraps) sides->cells[ring.along] = ring.cells;
  TRY(read_nodes(plane, ring, sides));
  for (Side side = 0; side < SIDE_COUNT; side++) {
    if (!side_is_max(side)) join_seam(sides, side);
    // A ring's wall may be a plate of no thickness.
    if (ring.cells == 0)
      file_sides_join_cut(sides, side, cut_find(side_line_of(&sides->nodes[side])));
  }
  for (Side side = 0; side < SIDE_COUNT && sides->letter == 0; side++)
    file_sides_join_cut(sides, side, cut_find_open(&sides->nodes[side]));
  lay_along_stream(plane, sides, notes);
  return 0;
}

void file_sides_release(FileSides *sides) {
  for (Side side = 0; side < SIDE_COUNT; side++) points_release(&sides->nodes[side]);
  for (Side side = 0; side < MOST_SIDES; side++) {
    free(sides->faces[side]);
    free(sides->points[side]);
  }
}
