#include "formats/file_block.h"

#include "base/allocate.h"
#include "base/error.h"
#include "formats/grid_limits.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

// y + iz.
static Point radial_part(FileBlock *plane, size_t node) {
  return point(node_array_coordinate(plane->array, &plane->cursor[1], 1, node),
               node_array_coordinate(plane->array, &plane->cursor[2], 2, node));
}

Point block_plane_node(FileBlock *block, int along, int line, int n) {
  const size_t node =
      (size_t)(block->origin + n * block->stride[along] + line * block->stride[1 - along]);
  const int *from = block->coordinates.from;
  const double x = node_array_coordinate(block->array, &block->cursor[0], from[0], node);
  if (block->is_sector) return point(x, cabs(radial_part(block, node)));
  return point(x, node_array_coordinate(block->array, &block->cursor[1], from[1], node));
}

static int side_line(const FileBlock *plane, int side) {
  return side % 2 * (plane->count[side / 2] - 1);
}

// The coordinate that does not vary over the plane; -1 if all do.
static int span_axis(FileBlock plane) {
  double range[3];
  for (int axis = 0; axis < 3; axis++) {
    Point samples[25];
    plane.coordinates.from[0] = axis;
    for (int k = 0; k < 25; k++)
      samples[k] = block_plane_node(&plane, 0, k / 5 * (plane.count[1] - 1) / 4,
                                    k % 5 * (plane.count[0] - 1) / 4);
    const Box box = points_box(samples, 25);
    range[axis] = box.x_max - box.x_min;
  }
  for (int axis = 2; axis >= 0; axis--)
    if (range[axis] <= 1e-5 * fmin(range[(axis + 1) % 3], range[(axis + 2) % 3])) return axis;
  return -1;
}

// Takes the two coordinates that vary over the plane as x and y; false if all three vary.
static bool choose_axes(FileBlock *plane) {
  const int span = plane->array->rank == 3 ? span_axis(*plane) : 2;
  for (int d = 0; d < 2; d++) plane->coordinates.from[d] = d + (d >= span);
  plane->coordinates.from[2] = span >= 0 ? span : 2;
  return span >= 0;
}

// Whether the second plane is the first rotated about the x axis, which lies in both: the thin
// wedge that 3D solvers take for an axisymmetric flow.
static bool is_sector(FileBlock *plane) {
  if (plane->to_next == 0 || plane->array->rank < 3) return false;
  Point first[25], second[25];
  int outermost = 0;
  for (int k = 0; k < 25; k++) {
    const ptrdiff_t node = k % 5 * (plane->count[0] - 1) / 4 * plane->stride[0] +
                           k / 5 * (plane->count[1] - 1) / 4 * plane->stride[1];
    first[k] = radial_part(plane, (size_t)node);
    second[k] = radial_part(plane, (size_t)(node + plane->to_next));
    if (cabs(first[k]) > cabs(first[outermost])) outermost = k;
  }
  const Point ray = unit(first[outermost]), next_ray = unit(second[outermost]);
  const double slack = 1e-3 * distance(first[outermost], second[outermost]);
  for (int k = 0; k < 25; k++) {
    const double radius = cabs(first[k]);
    if (!(distance(first[k], radius * ray) < slack &&
          distance(second[k], radius * next_ray) < slack))
      return false;
  }
  // A plane far from the axis looks the same rotated as translated, unless its radius varies.
  const Box box = points_box(first, 25);
  return box.x_max - box.x_min + box.y_max - box.y_min > 0.01 * cabs(first[outermost]);
}

// Whether each of the block's planes has this side where the first has it.
static bool side_repeats(FileBlock *plane, int planes, int side) {
  const int along = 1 - side / 2, line = side_line(plane, side);
  FileBlock other = *plane;
  for (int k = 1; k < planes; k++) {
    other.origin += plane->to_next;
    Point previous = block_plane_node(plane, along, line, 1);
    for (int n = 0; n < plane->count[along]; n++) {
      const Point node = block_plane_node(plane, along, line, n);
      const double slack = fmax(0.01 * distance(node, previous), 2e-6 * cabs(node));
      if (distance(node, block_plane_node(&other, along, line, n)) > slack) return false;
      previous = node;
    }
    plot3d_release_pages(&plane->array->file);
  }
  return true;
}

// Whether this side of the last plane is as flat as the first plane. It is not in a 3D duct that
// has a bump on one wall.
static bool side_stays_flat(FileBlock plane, int planes, int side) {
  const int along = 1 - side / 2, line = side_line(&plane, side);
  plane.coordinates.from[0] = plane.coordinates.from[1] =
      3 - plane.coordinates.from[0] - plane.coordinates.from[1];
  memset(plane.cursor, 0, sizeof plane.cursor);
  const double first = creal(block_plane_node(&plane, 0, 0, 0));
  plane.origin += (planes - 1) * plane.to_next;
  const double last = creal(block_plane_node(&plane, 0, 0, 0));
  const double slack = 1e-3 * fabs(last - first) + 2e-6 * fabs(last);
  for (int n = 0; n < plane.count[along]; n++)
    if (fabs(creal(block_plane_node(&plane, along, line, n)) - last) > slack) return false;
  return true;
}

static bool planes_are_alike(FileBlock *plane, int planes) {
  const bool stacked = !plane->is_sector && plane->array->rank == 3;
  for (int side = 0; side < 4 && planes > 2; side++)
    if (!side_repeats(plane, planes, side) || (stacked && !side_stays_flat(*plane, planes, side)))
      return false;
  return true;
}

static FileBlock block_along(const NodeArray *array, int axes, const int index[3]) {
  const int *extent = array->extent;
  const ptrdiff_t stride[] = {1, extent[0], (ptrdiff_t)extent[0] * extent[1]};
  FileBlock block = {.array = array,
                     .is_3d = axes == 3,
                     .coordinates = axes_unchanged(),
                     .stride = {stride[index[0]], stride[index[1]]},
                     .to_next = extent[index[2]] > 1 ? stride[index[2]] : 0};
  for (int d = 0; d < 3; d++) {
    block.index[d] = index[d];
    block.count[d] = block.period[d] = d < axes ? extent[index[d]] : 2;
    block.cells[d] = block.count[d] - 1;
  }
  return block;
}

FileBlock block_as_3d(const NodeArray *array) { return block_along(array, 3, (int[]){0, 1, 2}); }

bool block_as_2d(const NodeArray *array, FileBlock *block) {
  const int thin = block_thin_index(array->extent);
  if (thin < 0) return false;
  *block = block_along(array, 2, (int[]){thin == 0, 1 + (thin < 2), thin});
  block->is_sector = is_sector(block);
  return (block->is_sector || choose_axes(block)) && planes_are_alike(block, array->extent[thin]);
}

int block_require_2d(const NodeArray *array, FileBlock *block) {
  if (!block_as_2d(array, block))
    return FAILURE(ERROR_INPUT,
                   "%s is a three-dimensional grid of %dx%dx%d nodes, not the grid of one section; "
                   "give it to -grid",
                   array->path, array->extent[0], array->extent[1], array->extent[2]);
  for (int d = 0; d < 2; d++)
    if (block->count[d] < 3 || block->count[d] > GRID_MAX_CELLS + 1)
      return FAILURE(ERROR_INPUT, "%s has %dx%d nodes; a grid takes %d to %d each way", array->path,
                     block->count[0], block->count[1], GRID_MIN_CELLS + 1, GRID_MAX_CELLS + 1);
  return 0;
}

bool block_as_curve(const NodeArray *array, FileBlock *block) {
  int longest = 0;
  for (int d = 1; d < 3; d++)
    if (array->extent[d] > array->extent[longest]) longest = d;
  *block = block_along(array, 2, (int[]){longest, (longest + 1) % 3, (longest + 2) % 3});
  block->count[1] = 1;
  return choose_axes(block);
}

// Adding zero clears the sign of a zero, so that a reflected grid has the same bits as the
// original.
Position axis_map_apply(AxisMap map, Position at) {
  double to[3];
  for (int c = 0; c < 3; c++)
    to[c] =
        map.sign[c] < 0 ? -position_along(at, map.from[c]) + 0.0 : position_along(at, map.from[c]);
  return (Position){to[0], to[1], to[2]};
}

void block_change_axes(FileBlock *block, AxisMap map) {
  const AxisMap old = block->coordinates;
  for (int c = 0; c < 3; c++) {
    block->coordinates.from[c] = old.from[map.from[c]];
    block->coordinates.sign[c] = old.sign[map.from[c]] * map.sign[c];
  }
}

AxisMap block_align_with_stream(FileBlock *block, Bounds wall, char notes[NOTES_SIZE]) {
  const int *from = block->coordinates.from;
  const bool swaps = from[0] == 1 && bounds_size(wall).y > bounds_size(wall).x;
  const AxisMap change = swaps ? (AxisMap){{1, 0, 2}, {1, 1, 1}} : axes_unchanged();
  block_change_axes(block, change);
  if (from[0] != 0 || from[1] != 1)
    notes_add(notes, "the file's %c and %c serve as x and y", 'x' + from[0], 'x' + from[1]);
  return change;
}

static int refuse_node(const FileBlock *block, const BlockSelection *selection, size_t place) {
  char name[64] = "";
  for (int d = 0; d < block_axes(block); d++) {
    const size_t used = strlen(name);
    (void)snprintf(
        name + used, sizeof name - used, "%s%c = %d", d > 0 ? ", " : "", block_letter(block, d),
        1 + selection->at[d][place / selection->stride[d] % (size_t)selection->count[d]]);
  }
  return FAILURE(ERROR_INPUT, "%s: the node at %s is not a finite point; write the grid again",
                 block->array->path, name);
}

// `y` comes holding the file's y.
static int take_radius(const FileBlock *block, const BlockSelection *in_file, size_t count,
                       double *y) {
  double *z = NULL;
  TRY(ALLOCATE(count + 1, &z));
  const int code = node_array_select(block->array, 2, in_file, z);
  for (size_t n = 0; n < count && code == 0; n++) y[n] = cabs(point(y[n], z[n]));
  free(z);
  return code;
}

int block_read(const FileBlock *block, const BlockSelection *selection, double *const *xyz) {
  static const int first_plane = 0;
  BlockSelection in_file = {{1, 1, 1}, {&first_plane, &first_plane, &first_plane}, {0}};
  size_t count = 1;
  for (int d = 0; d < block_axes(block); count *= (size_t)selection->count[d++]) {
    in_file.count[block->index[d]] = selection->count[d];
    in_file.at[block->index[d]] = selection->at[d];
    in_file.stride[block->index[d]] = selection->stride[d];
  }
  for (int c = 0; c < block_axes(block); c++) {
    double *values = xyz[c];
    TRY(node_array_select(block->array, block->coordinates.from[c], &in_file, values));
    if (c == 1 && block->is_sector) TRY(take_radius(block, &in_file, count, values));
    for (size_t n = 0; n < count; n++) {
      if (!(fabs(values[n]) < 1e30)) return refuse_node(block, selection, n);
      if (block->is_3d) values[n] = block->coordinates.sign[c] * values[n] + 0.0; // never -0
    }
  }
  return 0;
}

int block_read_points(const FileBlock *block, const int *count, const int *const *at,
                      Position *points) {
  const BlockSelection selection = {{count[0], count[1], count[2]},
                                    {at[0], at[1], at[2]},
                                    {1, (size_t)count[0], (size_t)count[0] * (size_t)count[1]}};
  const size_t total = selection.stride[2] * (size_t)count[2];
  double *x = NULL;
  TRY(ALLOCATE(3 * total, &x));
  double *y = x + total, *z = y + total;
  const int code = block_read(block, &selection, (double *[]){x, y, z});
  for (size_t n = 0; n < total && code == 0; n++) points[n] = (Position){x[n], y[n], z[n]};
  free(x);
  return code;
}

int block_read_layer(const FileBlock *block, int side, int depth, Position **points) {
  const int *cells = block->cells, *at[3];
  int *indices = NULL, count[3];
  *points = NULL;
  TRY(ALLOCATE(cells[0] + cells[1] + cells[2] + 3, &indices));
  for (int d = 0, used = 0; d < 3; used += count[d++]) {
    const int first = d == side / 2 ? (side % 2 ? cells[d] - depth : depth) : 0;
    count[d] = d == side / 2 || d >= block_axes(block) ? 1 : cells[d] + 1;
    at[d] = indices + used;
    for (int n = 0; n < count[d]; n++) indices[used + n] = (first + n) % block->period[d];
  }
  int code = ALLOCATE((size_t)count[0] * (size_t)count[1] * (size_t)count[2], points);
  if (code == 0) code = block_read_points(block, count, at, *points);
  free(indices);
  return code;
}
