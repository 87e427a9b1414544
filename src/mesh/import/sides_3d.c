#include "mesh/import/sides_3d.h"

#include "base/allocate.h"
#include "base/error.h"

#include <stdlib.h>

// The nodes at[0] by at[1] by at[2], the first fastest.
static int read_points(const NodeArray *array, const int *count, const int *const *at,
                       Position *points) {
  const BlockSelection selection = {{count[0], count[1], count[2]},
                                    {at[0], at[1], at[2]},
                                    {1, (size_t)count[0], (size_t)count[0] * (size_t)count[1]}};
  const size_t total = selection.stride[2] * (size_t)count[2];
  double *values = NULL;
  int code = ALLOCATE(3 * total, &values);
  for (int axis = 0; axis < 3 && code == 0; axis++)
    code = node_array_select(array, axis, &selection, values + axis * total);
  for (size_t n = 0; n < total && code == 0; n++)
    points[n] = (Position){values[n], values[total + n], values[2 * total + n]};
  free(values);
  return code;
}

// Whether the lines in this direction come back to within a cell or two of where they began.
static int find_unrepeated_seam(const FileBlock *block, int direction, bool *found) {
  enum { START, SECOND, MIDDLE, LAST_BUT_ONE, END, SAMPLES };
  const int last = block->count[direction] - 1;
  int lines = 0;
  *found = last >= 7;
  for (int line = 0; line < 9 && *found; line++) {
    int fixed[MOST_AXES] = {0}, count[MOST_AXES] = {1, 1, 1};
    const int *at[] = {&fixed[0], &fixed[1], &fixed[2]};
    for (int other = 1; other < 3; other++) {
      const int d = (direction + other) % 3;
      fixed[d] = (other == 1 ? line % 3 : line / 3) * (block->count[d] - 1) / 2;
    }
    const int samples[SAMPLES] = {0, 1, last / 2, last - 1, last};
    at[direction] = samples;
    count[direction] = SAMPLES;
    Position p[SAMPLES];
    TRY(read_points(block->array, count, at, p));
    const double gap = position_distance(p[START], p[END]);
    const double reach = position_distance(p[START], p[MIDDLE]);
    const double spacing =
        (position_distance(p[START], p[SECOND]) + position_distance(p[END], p[LAST_BUT_ONE])) / 2;
    if (reach <= 1e-6 * position_length(p[START]) + 1e-12) continue; // on an axis
    *found = gap >= 0.1 * spacing && gap < 2.5 * spacing && gap < reach;
    lines++;
  }
  *found &= lines > 0;
  return 0;
}

static int read_side(FileSides *sides, Side side) {
  const int width = side_width(sides, side), depth = side_depth(sides, side);
  TRY(ALLOCATE(side_faces(sides, side), &sides->faces[side]));
  TRY(ALLOCATE((width + 1) * (depth + 1), &sides->points[side]));
  int *indices = NULL, count[MOST_AXES];
  TRY(ALLOCATE(width + depth + 3, &indices));
  const int *at[MOST_AXES];
  for (int d = 0, used = 0; d < MOST_AXES; used += count[d++]) {
    const bool fixed = d == side_normal(side);
    const int first = fixed && side_is_max(side) ? sides->cells[d] : 0;
    count[d] = fixed ? 1 : sides->cells[d] + 1;
    at[d] = indices + used;
    for (int n = 0; n < count[d]; n++) indices[used + n] = (first + n) % sides->block.count[d];
  }
  const int code = read_points(sides->block.array, count, at, sides->points[side]);
  free(indices);
  return code;
}

static double longest_edge(const FileSides *sides, Side side, int face, int direction) {
  const int bit = corner_bit(side, direction), other = 3 - bit;
  return fmax(
      position_distance(side_corner(sides, side, face, 0), side_corner(sides, side, face, bit)),
      position_distance(side_corner(sides, side, face, other), side_corner(sides, side, face, 3)));
}

static int other_direction(Side side, int direction) {
  return side_along(side) + side_across(side) - direction;
}

bool solid_face_shrinks(const FileSides *sides, Side side, int face, int direction) {
  return longest_edge(sides, side, face, direction) <=
         longest_edge(sides, side, face, other_direction(side, direction));
}

// The nodes along the first edge of a row of faces, or along its second.
static SideLine row_edge(const FileSides *sides, FaceRow row, bool second) {
  const int pitch = side_width(sides, row.side) + 1;
  const bool along = row.direction == side_along(row.side);
  const Position *first = sides->points[row.side] + row.first + row.first / (pitch - 1);
  return (SideLine){row.count + 1, NULL, first + second * (along ? pitch : 1), along ? 1 : pitch};
}

// A whole line, since a wake's cells may be as thin as rounding far downstream.
static bool is_a_point(SideLine line, double spacing) {
  const Position start = side_line_node(line, 0);
  const double slack = 1e-5 * spacing + 2.5e-7 * position_length(start);
  for (int n = 1; n < line.count; n++)
    if (position_distance(start, side_line_node(line, n)) > slack) return false;
  return true;
}

static void find_collapsed(FileSides *sides, FaceRow row) {
  const SideLine first = row_edge(sides, row, false), second = row_edge(sides, row, true);
  const double spacing = position_distance(side_line_node(first, 0), side_line_node(second, 0));
  const bool whole = is_a_point(first, spacing) && is_a_point(second, spacing);
  for (int n = 0; n < row.count; n++)
    if (whole || longest_edge(sides, row.side, row_face(row, n), row.direction) == 0)
      sides->faces[row.side][row_face(row, n)] = (SideFace){CONDITION_AXIS, .collapsed = true};
}

static bool is_free(const FileSides *sides, Side side, int face) {
  return sides->faces[side][face].condition == CONDITION_NONE;
}

// Joins the cut that reaches an end of the row, and gives the nodes that it spans. A line that has
// shrunk to a point, as at a pointed tip, meets itself anywhere.
static Cut join_cut(FileSides *sides, FaceRow row, NodeRange part) {
  Cut cuts[2];
  SideLine edges[2];
  for (int e = 0; e < 2; e++) {
    edges[e] = row_edge(sides, row, e);
    edges[e].solid += part.first * edges[e].stride;
    edges[e].count = part.last - part.first + 1;
    cuts[e] = cut_find(edges[e]);
  }
  for (int e = 0; e < 2; e++)
    if (is_a_point(edges[e], 0)) cuts[e] = cuts[1 - e];
  if (cuts[0].first != cuts[1].first || cuts[0].last != cuts[1].last) return (Cut){0};
  for (int k = 0; k < cuts[0].faces && k < cuts[1].faces; k++) {
    const int n[] = {part.first + cuts[0].first + k, part.first + cuts[0].last - 1 - k};
    if (is_free(sides, row.side, row_face(row, n[0])) &&
        is_free(sides, row.side, row_face(row, n[1])))
      file_sides_fold(sides, row, n[0], n[1], false);
  }
  return cuts[0];
}

// The smallest side that has an area is the body, if there is one.
static double body_size(const FileSides *sides) {
  double size = INFINITY;
  for (Side side = 0; side < MOST_SIDES; side++) {
    const Bounds bounds = solid_side_bounds(sides, side, 1U << CONDITION_NONE);
    if (!bounds_are_empty(bounds)) size = fmin(size, position_length(bounds_size(bounds)));
  }
  return size;
}

static void join_seam(FileSides *sides, Side side, double size) {
  const Side other = side_opposite(side);
  for (int face = 0; face < side_faces(sides, side); face++) {
    const double spacing = fmax(longest_edge(sides, side, face, side_along(side)),
                                longest_edge(sides, side, face, side_across(side)));
    bool meets = is_free(sides, side, face) && is_free(sides, other, face);
    for (int corner = 0; corner < 4 && meets; corner++)
      meets = nodes_coincide(side_corner(sides, side, face, corner),
                             side_corner(sides, other, face, corner), spacing, size);
    if (meets) file_sides_pair(sides, side, face, face, false);
  }
}

// A ring that begins elsewhere than at an edge of its slit has a second cut in the rest of it.
static void join_cuts(FileSides *sides, FaceRow row) {
  const Cut cut = join_cut(sides, row, (NodeRange){0, row.count});
  if (cut.faces == 0 || cut.last - cut.first == row.count) return;
  (void)join_cut(sides, row,
                 cut.first > 0 ? (NodeRange){0, cut.first} : (NodeRange){cut.last, row.count});
}

static void for_each_row(FileSides *sides, void (*visit)(FileSides *sides, FaceRow row)) {
  for (Side side = 0; side < MOST_SIDES; side++)
    for (int direction = 0; direction < MOST_AXES; direction++)
      for (int r = 0; direction != side_normal(side) && r < side_rows(sides, side, direction); r++)
        visit(sides, side_row(sides, side, direction, r));
}

int solid_sides_read(const NodeArray *array, const BoundaryList *list, FileSides *sides) {
  *sides = (FileSides){.block = file_block_of_3d(array)};
  for (int d = 0; d < MOST_AXES; d++) {
    bool unrepeated = false;
    if (!file_sides_are_parted(list, d)) TRY(find_unrepeated_seam(&sides->block, d, &unrepeated));
    sides->cells[d] = array->extent[d] - !unrepeated;
  }
  for (Side side = 0; side < MOST_SIDES; side++) TRY(read_side(sides, side));
  for_each_row(sides, find_collapsed);
  const double size = body_size(sides);
  for (Side side = 0; side < MOST_SIDES; side += 2) join_seam(sides, side, size);
  for_each_row(sides, join_cuts);
  return 0;
}

Position solid_face_area(const FileSides *sides, Side side, int face) {
  Position at[4];
  for (int corner = 0; corner < 4; corner++) at[corner] = side_corner(sides, side, face, corner);
  return side_normal(side) == AXIS_J ? face_area_vector(at[0], at[2], at[3], at[1])
                                     : face_area_vector(at[0], at[1], at[3], at[2]);
}

Bounds solid_side_bounds(const FileSides *sides, Side side, unsigned conditions) {
  Bounds bounds = bounds_empty();
  for (int face = 0; face < side_faces(sides, side); face++)
    for (int corner = 0; corner < 4 && (conditions >> sides->faces[side][face].condition & 1U);
         corner++)
      bounds = bounds_with(bounds, side_corner(sides, side, face, corner));
  return bounds;
}

Bounds solid_wall_bounds(const FileSides *sides) {
  Bounds bounds = bounds_empty();
  for (Side side = 0; side < MOST_SIDES; side++)
    bounds = bounds_union(bounds, solid_side_bounds(sides, side, 1U << CONDITION_WALL));
  return bounds;
}

bool solid_sides_close(const FileSides *sides, int direction) {
  const Side side = side_of(direction, false);
  for (int face = 0; face < side_faces(sides, side); face++) {
    const SideFace *at = &sides->faces[side][face];
    if (!at->paired || at->apart || at->donor_side == side || at->donor != face) return false;
  }
  return true;
}
