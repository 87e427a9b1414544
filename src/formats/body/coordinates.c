#include "formats/body/coordinates.h"

#include "base/error.h"
#include "base/notes.h"
#include "formats/body/point_order.h"
#include "formats/node_array.h"
#include "formats/seams.h"
#include "formats/table/program_files.h"

#include <stdlib.h>
#include <string.h>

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

// The curve of a block that is one or two nodes wide, as a section's surface is; no points if its
// values make none.
static int block_curve(const NodeArray *array, PointList *curve, char notes[NOTES_SIZE]) {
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

// The wall of an O-grid or C-grid, as a loop.
static int block_wall(const NodeArray *array, PointList *wall, char notes[NOTES_SIZE]) {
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

static void add_points(const PointTable *table, Column x, Column y, PointList *points) {
  for (int r = 0; r < table->count; r++)
    points_add(points, point(column_value(table, x, r), column_value(table, y, r)),
               table->row[r].line);
}

// Old tables give the lower surface's depth below the chord, without a sign. Taken for heights,
// such values lie above the upper surface, or follow it round a nose that grows as sqrt(x).
static bool lower_is_depth(const PointTable *table, const Columns *columns, bool *sure) {
  const int last = table->count - 1;
  const bool rising =
      column_value(table, columns->x[1], 0) < column_value(table, columns->x[1], last);
  Point lower[3] = {0}; // from the nose
  double upper = 0, greatest = 0;
  int above = 0;
  for (int n = 0; n <= last; n++) {
    const int r = rising ? n : last - n;
    const double y = column_value(table, columns->y[1], r);
    if (n < 3) lower[n] = point(column_value(table, columns->x[1], r), y);
    if (n == 1) upper = column_value(table, columns->y[0], r);
    greatest = fmax(greatest, y);
    above += y > 0 && y >= column_value(table, columns->y[0], r);
  }
  if (last < 2 || cimag(lower[0]) != 0 || !(cimag(lower[1]) > 0 && upper > 0)) return false;
  const double run = creal(lower[1] - lower[0]), reach = creal(lower[2] - lower[0]);
  *sure = last >= 7 && run < 0.06 * column_width(table, columns->x[1].index) &&
          cimag(lower[1]) > 0.5 * run && cimag(lower[1]) > 0.25 * upper &&
          cimag(lower[2]) < cimag(lower[1]) * pow(reach / run, 0.65);
  return *sure || (columns->sides_named && greatest > 0 && 2 * above > last);
}

static int combine_surfaces(const TextLines *lines, const PointTable *table, Columns columns,
                            PointList *points, char notes[NOTES_SIZE]) {
  if (!column_is_monotone(table, columns.x[0].index) ||
      !column_is_monotone(table, columns.x[1].index))
    return line_failure(lines, table->row,
                        "begins surfaces side by side, but their x doubles back; list each from "
                        "one end to the other");
  bool sure = false;
  if (lower_is_depth(table, &columns, &sure)) {
    notes_add(notes, "%stook the lower surface's values for depths below y = 0%s",
              warning_if(!sure),
              sure ? ", as the round nose shows"
                   : ", as they would not lie below the upper; write their signs");
    columns.y[1].factor *= -1;
  }
  add_points(table, columns.x[0], columns.y[0], points);
  add_points(table, columns.x[1], columns.y[1], points);
  const int n = table->count;
  if (creal(points->at[n - 1] - points->at[0]) * creal(points->at[2 * n - 1] - points->at[n]) > 0)
    points_reverse(points, 0, n);
  return 0;
}

static int read_table(const TextLines *lines, const PointTable *table, ShapeUse use,
                      Coordinates *shape, char notes[NOTES_SIZE]) {
  Columns columns;
  TRY(columns_choose(lines, table, use, &columns));
  columns_tell(&columns, table->columns, notes);
  shape->metres = columns.metres;
  shape->radial = columns.radial;
  shape->mirrored |= columns.mirrored;
  TRY(points_create(2 * table->count, &shape->points));
  if (columns.layout == LAYOUT_SURFACES)
    return combine_surfaces(lines, table, columns, &shape->points, notes);
  add_points(table, columns.x[0], columns.y[0], &shape->points);
  if (columns.layout == LAYOUT_SEQUENCE)
    return points_put_in_order(lines, table, &shape->points, &shape->one_sided, notes);
  TRY(points_create(table->count, &shape->half_thickness));
  add_points(table, columns.x[1], columns.y[1], &shape->half_thickness);
  return 0;
}

static int read_text(const Plot3dFile *file, ShapeUse use, Coordinates *shape,
                     char notes[NOTES_SIZE]) {
  if (file->size > TABLE_MAX_BYTES)
    return FAILURE(ERROR_INPUT, "%s is over the limit of %d MiB for a coordinate file", file->path,
                   TABLE_MAX_BYTES >> 20);
  Text text;
  TRY(text_decode(file->path, file->bytes, file->size, &text));
  TextLines lines;
  PointTable table = {0};
  ProgramHints hints = {0};
  int code = text_lines_parse(file->path, text, &lines);
  if (code == 0) code = program_file_prepare(&lines, &hints, notes);
  shape->mirrored = hints.mirrored;
  shape->closed = hints.closed;
  if (code == 0) code = point_table_select(&lines, &table, notes);
  if (code == 0) code = read_table(&lines, &table, use, shape, notes);
  if (lines.text.encoding) notes_add(notes, "converted from %s", lines.text.encoding);
  if (lines.decimal_comma) notes_add(notes, "took commas for decimal points");
  point_table_release(&table);
  text_lines_release(&lines);
  return code;
}

// A table of points under a line of counts can have exactly the length of a Plot3D grid that is one
// or two nodes wide.
static bool has_cells(const NodeArray *file) {
  return (file->extent[0] > 2) + (file->extent[1] > 2) + (file->extent[2] > 2) >= 2 &&
         file->extent[0] * (double)file->extent[1] * file->extent[2] >= 12;
}

static int read_file(NodeArray *file, ShapeUse use, Coordinates *shape, char notes[NOTES_SIZE]) {
  const int code = node_array_identify(file, (ParallelRead){0});
  if (code != 0 && (file->recognised || code != ERROR_INPUT)) return code;
  shape->metres = file->zone.metres;
  const int length = (int)strlen(file->zone.notes); // with its last newline
  if (length > 0) notes_add(notes, "%.*s", length - 1, file->zone.notes);
  if (code == 0 && has_cells(file)) {
    shape->closed = true;
    return block_wall(file, &shape->points, notes);
  }
  if (code == 0) TRY(block_curve(file, &shape->points, notes));
  if (shape->points.count == 0) return read_text(&file->file, use, shape, notes);
  shape->one_sided = points_run_one_way(&shape->points);
  return 0;
}

int coordinates_read(const char *path, ShapeUse use, Coordinates *shape, char notes[NOTES_SIZE]) {
  *shape = (Coordinates){.path = path};
  NodeArray file;
  int code = node_array_open(path, &file);
  if (code == 0) code = read_file(&file, use, shape, notes);
  node_array_close(&file);
  return code;
}

void coordinates_release(Coordinates *shape) {
  points_release(&shape->points);
  points_release(&shape->half_thickness);
}
