#include "mesh/core/grid_line.h"

#include "base/allocate.h"
#include "base/error.h"

#include <stdlib.h>

enum { SLAB_NODES = 1 << 19 };

static int read_line(const Grid *grid, int along, int line, int first, int count,
                     PointList *nodes) {
  TRY(points_create(count, nodes));
  int *n = malloc((size_t)count * sizeof *n);
  double *x = malloc(2 * (size_t)count * sizeof *x);
  int code = n && x ? 0 : FAILURE(ERROR_SYSTEM, "out of memory for a row of the grid");
  for (int a = 0; a < count && code == 0; a++) n[a] = first + a;
  const NodeSelection selection = along == AXIS_I ? (NodeSelection){{count, 1}, {n, &line}, NULL}
                                                  : (NodeSelection){{1, count}, {&line, n}, NULL};
  if (code == 0) code = grid_nodes(grid, &selection, (double *[]){x, x + count});
  for (int a = 0; a < count && code == 0; a++) points_add(nodes, point(x[a], x[count + a]), 0);
  free(n);
  free(x);
  return code;
}

int grid_line(const Grid *grid, int j, int i0, int count, PointList *row) {
  return read_line(grid, AXIS_I, j, i0, count, row);
}

int grid_span(const Grid *grid, Span span, PointList *nodes) {
  const int line = side_is_max(span.side) ? grid->boundaries.cells[side_normal(span.side)] : 0;
  return read_line(grid, side_along(span.side), line, span.first, span.last - span.first + 1,
                   nodes);
}

// `indices` has room for all three of the box's ranges, and `values` for its coordinates.
static int read_box(const Grid *grid, NodeBox box, size_t count, int *indices, double *values) {
  NodeSelection selection = {.rows = NULL};
  for (int axis = 0; axis < MOST_AXES; axis++) {
    selection.count[axis] = box.count[axis];
    selection.at[axis] = indices;
    for (int n = 0; n < box.count[axis]; n++) *indices++ = box.first[axis] + n;
  }
  return grid_nodes(grid, &selection, (double *[]){values, values + count, values + 2 * count});
}

int grid_box(const Grid *grid, NodeBox box, Position **nodes) {
  const size_t count = box_nodes(box);
  int *indices = NULL;
  double *values = NULL;
  *nodes = NULL;
  int code = ALLOCATE(count, nodes);
  if (code == 0) code = ALLOCATE(3 * count, &values);
  if (code == 0)
    code = ALLOCATE(box.count[AXIS_I] + box.count[AXIS_J] + box.count[AXIS_K], &indices);
  if (code == 0) code = read_box(grid, box, count, indices, values);
  for (size_t n = 0; n < count && code == 0; n++)
    (*nodes)[n] = (Position){values[n], values[count + n], values[2 * count + n]};
  free(indices);
  free(values);
  return code;
}

NodeBox grid_slab(const Grid *grid, int first) {
  if (!grid_is_3d(grid)) return (NodeBox){{0, first, 0}, {grid->ni + 1, first <= grid->nj, 1}};
  const double planes = fmax(2, SLAB_NODES / ((grid->ni + 1.0) * (grid->nj + 1)));
  return (NodeBox){{0, 0, first},
                   {grid->ni + 1, grid->nj + 1, (int)fmin(planes, grid->nk + 1 - first)}};
}

NodeBox grid_segment_box(const Grid *grid, const Segment *segment) {
  const Side side = segment->span.side;
  NodeBox box = {{0}, {1, 1, 1}};
  if (side_is_max(side)) box.first[side_normal(side)] = grid->boundaries.cells[side_normal(side)];
  box.first[side_along(side)] = segment->span.first;
  box.count[side_along(side)] += segment->span.last - segment->span.first;
  if (!grid_is_3d(grid)) return box;
  box.first[side_across(side)] = segment->across.first;
  box.count[side_across(side)] += segment->across.last - segment->across.first;
  return box;
}

int grid_segment_area(const Grid *grid, const Segment *segment, Position *net, double *total) {
  const Side side = segment->span.side;
  const NodeBox box = grid_segment_box(grid, segment);
  const int pitch = box.count[side_along(side)];
  const double inward = side_is_max(side) == (side_normal(side) == AXIS_J) ? 1 : -1;
  *net = (Position){0};
  *total = 0;
  Position *nodes = NULL;
  const int code = grid_box(grid, box, &nodes);
  for (size_t n = 0; n + pitch < box_nodes(box) && code == 0; n++) {
    if ((n + 1) % pitch == 0) continue;
    const Position *at = nodes + n;
    const Position area = face_area_vector(at[0], at[1], at[pitch + 1], at[pitch]);
    *net = position_plus(*net, position_times(inward, area));
    *total += position_length(area);
  }
  free(nodes);
  return code;
}
