#include "formats/body/block_wall.h"

#include "base/error.h"
#include "formats/seams.h"

#include <stdlib.h>

// The list has room for the side's nodes twice over, which the section's reader needs.
static int take_nodes(SideLine side, int first, int count, PointList *points) {
  TRY(points_create(2 * side.count, points));
  for (int n = first; n < first + count; n++)
    points_add(points, point_of(side_line_node(side, n)), -(n + 1));
  return 0;
}

// The first `count` nodes of a side.
static int read_side(const FileBlock *block, int side, int count, PointList *points) {
  Position *nodes = NULL;
  int code = block_read_side(block, side, &nodes);
  if (code == 0)
    code = take_nodes((SideLine){block->count[1 - side / 2], nodes, 1}, 0, count, points);
  free(nodes);
  return code;
}

static void align_with_stream(FileBlock *block, PointList *points, char notes[NOTES_SIZE]) {
  Bounds bounds = bounds_empty();
  for (int n = 0; n < points->count; n++) bounds = bounds_with(bounds, position_of(points->at[n]));
  const AxisMap change = block_align_with_stream(block, bounds, notes);
  for (int n = 0; n < points->count; n++)
    points->at[n] = point_of(axis_map_apply(change, position_of(points->at[n])));
}

// A table with rows of x, y and z would zigzag if it were read as all the x and then all the y.
static bool is_one_lap(const PointList *curve) {
  const Box box = points_box(curve->at, curve->count);
  double length = 0;
  for (int k = 1; k < curve->count; k++) length += distance(curve->at[k - 1], curve->at[k]);
  return box.x_max > box.x_min && length < 2.2 * (box.x_max - box.x_min + box.y_max - box.y_min);
}

int block_curve(const NodeArray *array, PointList *curve, char notes[NOTES_SIZE]) {
  // A header of just two counts is more often the heading of a table, so it needs more nodes.
  const int fewest = array->file.first > 2 ? 3 : 12;
  const int *extent = array->extent;
  FileBlock block;
  if (fmax(extent[0], fmax(extent[1], extent[2])) < fewest || !block_as_curve(array, &block))
    return 0;
  TRY(read_side(&block, 2, block.count[0], curve));
  if (!is_one_lap(curve)) {
    points_release(curve);
    return 0;
  }
  notes_add(notes, "took the %d nodes of a %s surface (%s)", curve->count, array->format,
            array->form);
  align_with_stream(&block, curve, notes);
  return 0;
}

// Tries each side for a closed cut, starting with the usual one, and then each for an open cut.
static int read_c_grid_wall(const FileBlock *block, PointList *wall) {
  for (int trial = 0; trial < 8; trial++) {
    const int side = (trial + 2) % 4;
    Position *nodes = NULL;
    int code = block_read_side(block, side, &nodes);
    const SideLine line = {block->count[1 - side / 2], nodes, 1};
    const Cut cut = code != 0 ? (Cut){0} : (trial < 4 ? cut_find(line) : cut_find_open(line));
    const int count = cut_body_nodes(cut);
    if (count >= 3) code = take_nodes(line, cut.first + cut.faces, count, wall);
    free(nodes);
    if (code != 0 || count >= 3) return code;
  }
  return FAILURE(ERROR_INPUT,
                 "%s is neither an O-grid nor a C-grid, so it holds no closed section; give it to "
                 "-grid, or give the section's coordinates to -body",
                 block->array->path);
}

int block_wall(const NodeArray *array, PointList *wall, char notes[NOTES_SIZE]) {
  FileBlock block;
  TRY(block_require_2d(array, &block));
  const Ring ring = ring_find(&block);
  TRY(ring.cells > 0 ? read_side(&block, ring.inner, ring.cells, wall)
                     : read_c_grid_wall(&block, wall));
  notes_add(notes, "took the %d wall nodes of a %s %c-grid (%s)", wall->count, array->format,
            ring.cells > 0 ? 'O' : 'C', array->form);
  align_with_stream(&block, wall, notes);
  return 0;
}
