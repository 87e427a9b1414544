#include "parallel/metrics.h"

#include "base/allocate.h"
#include "base/error.h"
#include "geometry/points.h"

#include <stdio.h>
#include <stdlib.h>

enum { MARGIN = 8 }; // doubles before a row's first cell: the ghosts, kept to a cache line

// The nodes of one direction that a block and its halo touch. Two more close the list: the line's
// ends, whose difference is the period of a grid that repeats by translation (zero on an O-grid).
typedef struct {
  int count;
  int *index, *turns;
} NodeLine;

static int node_line_create(int first, int cells, int total, const int *grid_index, bool periodic,
                            NodeLine *line) {
  line->count = cells + 2 * GHOSTS + 1;
  TRY(ALLOCATE(line->count + 2, &line->index));
  TRY(ALLOCATE(line->count, &line->turns));
  for (int k = 0; k < line->count; k++) {
    const int node = first - GHOSTS + k;
    const bool wraps = periodic && (node < 0 || node > total);
    line->index[k] = fold_index(node, wraps ? total : total + 1, wraps);
    line->turns[k] = wraps ? (node - line->index[k]) / total : 0;
  }
  line->index[line->count + 1] = total;
  for (int k = 0; grid_index && k < line->count + 2; k++)
    line->index[k] = grid_index[line->index[k]];
  return 0;
}

// `fetched` holds one coordinate at the lines' nodes and ends.
static void place_nodes(const NodeLine *line, const double *fetched, const Metrics *m,
                        double *nodes) {
  Block box = {.nk = 1};
  ptrdiff_t step[AXES], stride = 1;
  for (int axis = 0; axis < AXES; stride *= line[axis++].count + 2) {
    box = block_spanning(box, axis, -GHOSTS, line[axis].count);
    step[axis] = stride;
  }
  FOR_CELLS_IN(node, box) {
    const double *from = fetched;
    for (int axis = 0; axis < AXES; axis++) from += (cell_index(node, axis) + GHOSTS) * step[axis];
    double value = *from;
    for (int axis = 0; axis < AXES; axis++) {
      const int place = cell_index(node, axis) + GHOSTS, turns = line[axis].turns[place];
      const double *ends = from + (line[axis].count - place) * step[axis];
      if (turns != 0) value += turns * (ends[step[axis]] - ends[0]);
    }
    nodes[metrics_at(m, node)] = value;
  }
}

static int select_nodes(const Grid *grid, const NodeLine *line, size_t count, double *fetched) {
  NodeSelection selection = {.rows = NULL};
  double *xyz[MOST_AXES] = {NULL};
  for (int axis = 0; axis < AXES; axis++) {
    selection.count[axis] = line[axis].count + 2;
    selection.at[axis] = line[axis].index;
    xyz[axis] = fetched + axis * count;
  }
  return grid_nodes(grid, &selection, xyz);
}

static int fetch_nodes(const GridLines *lines, Block block, Metrics *metrics) {
  NodeLine line[AXES] = {{0}};
  double *fetched = NULL;
  size_t count = 1;
  int code = 0;
  for (int axis = 0; !code && axis < AXES; axis++) {
    code = node_line_create(block_first(block, axis), block_size(block, axis),
                            lines->boundaries->cells[axis], lines->node[axis],
                            boundaries_wrap(lines->boundaries, axis), &line[axis]);
    count *= (size_t)line[axis].count + 2;
  }
  if (!code) code = ALLOCATE(AXES * count, &fetched);
  if (!code) code = select_nodes(lines->grid, line, count, fetched);
  for (int axis = 0; !code && axis < AXES; axis++)
    place_nodes(line, fetched + axis * count, metrics, metrics->nodes + axis * metrics->size);
  free(fetched);
  for (int axis = 0; axis < AXES; axis++) {
    free(line[axis].index);
    free(line[axis].turns);
  }
  return code;
}

#if DIMENSIONS == 3
// The divergence theorem, which is exact for a trilinear cell (Vinokur 1989).
POINTWISE double volume_part(const Metrics *m, int axis, ptrdiff_t at) {
  const ptrdiff_t next = at + metrics_step(m, axis);
  return inner(plus(face_at(m, axis, at).n, face_at(m, axis, next).n),
               minus(face_centre(m, axis, next), face_centre(m, axis, at)));
}

static void measure_cell(Metrics *m, ptrdiff_t at, bool axisymmetric) {
  (void)axisymmetric;
  const double six_volumes =
      volume_part(m, AXIS_I, at) + volume_part(m, AXIS_J, at) + volume_part(m, AXIS_K, at);
  m->inverse_size[at] = six_volumes > 0 ? 6 / six_volumes : 0;
}

// An edge may shrink to a point, and a face to a line.
static bool is_misshapen(const Metrics *m, ptrdiff_t at, bool twists) {
  return twists && !(volume_part(m, AXIS_I, at) > 0 && volume_part(m, AXIS_J, at) > 0 &&
                     volume_part(m, AXIS_K, at) > 0);
}
#else
static void measure_cell(Metrics *m, ptrdiff_t at, bool axisymmetric) {
  const Vector a = node_at(m, at), b = node_at(m, at + 1);
  const Vector c = node_at(m, at + m->pitch + 1), d = node_at(m, at + m->pitch);
  const double area = 0.5 * cross_product(minus(c, a), minus(d, b));
  m->inverse_size[at] = area > 0 ? 1 / area : 0;
  if (!axisymmetric) return;
  // Each triangle's area times the radius of its centroid.
  const double lower = 0.5 * cross_product(minus(b, a), minus(c, a));
  const double volume = (lower * (a.y + b.y + c.y) + (area - lower) * (a.y + c.y + d.y)) / 3;
  m->inverse_volume[at] = volume > 0 ? 1 / volume : 0;
}

static Point point_at(const Metrics *m, ptrdiff_t at) {
  return point(node_at(m, at).x, node_at(m, at).y);
}

static bool is_misshapen(const Metrics *m, ptrdiff_t at, bool twists) {
  const ptrdiff_t up = at + m->pitch;
  return !(m->area[AXIS_I][at] > NO_AREA && m->area[AXIS_J][at] > NO_AREA) ||
         (twists &&
          is_folded(point_at(m, at), point_at(m, at + 1), point_at(m, up + 1), point_at(m, up)));
}
#endif

static void measure_cells(Metrics *m, Block block, bool axisymmetric) {
  Block faces = block_around(block, GHOSTS);
  for (int axis = 0; axis < AXES; axis++)
    faces = block_spanning(faces, axis, -GHOSTS, block_size(faces, axis) + 1);
  FOR_CELLS_IN(row, block_spanning(faces, AXIS_I, -GHOSTS, 1)) {
    for (int axis = 0; axis < AXES; axis++) {
      const FaceRow line = face_row(m, axis, metrics_at(m, row));
      double *area = m->area[axis] + metrics_at(m, row);
      for (int i = 0; i < faces.ni; i++) area[i] = max(magnitude(face_in_row(&line, i).n), NO_AREA);
    }
  }
  FOR_CELLS(cell, block) measure_cell(m, metrics_at(m, cell), axisymmetric);
}

int metrics_create(const GridLines *lines, Block block, Metrics *metrics) {
  const bool axisymmetric = lines->grid->axisymmetric && DIMENSIONS == 2;
  const ptrdiff_t pitch = ((ptrdiff_t)block.ni / MARGIN + 3) * MARGIN;
  const ptrdiff_t plane = pitch * (block.nj + 2 * GHOSTS + 2);
  // The odd lines keep the arrays from competing for the same cache sets.
  const ptrdiff_t size = plane IN_3D(*(block.nk + 2 * GHOSTS + 2) + 9L * MARGIN);
  *metrics = (Metrics){.pitch = pitch, .plane = plane, .size = size};
  TRY(ALLOCATE(size * (2 * AXES + 1 + axisymmetric), &metrics->storage));
  metrics->nodes = metrics->storage + metrics_at(metrics, (Cell){MARGIN, GHOSTS, GHOSTS});
  for (int axis = 0; axis < AXES; axis++)
    metrics->area[axis] = metrics->nodes + (AXES + axis) * size;
  metrics->inverse_size = metrics->area[AXES - 1] + size;
  metrics->inverse_volume = metrics->inverse_size + (axisymmetric ? size : 0);
  TRY(fetch_nodes(lines, block, metrics));
  measure_cells(metrics, block, axisymmetric);
  return 0;
}

void metrics_destroy(Metrics *metrics) {
  free(metrics->storage);
  *metrics = (Metrics){0};
}

bool metrics_find_fold(const Metrics *metrics, Block block, bool twists, Cell *found) {
  FOR_CELLS(cell, block) {
    const ptrdiff_t at = metrics_at(metrics, cell);
    *found = cell;
    if (!(metrics->inverse_volume[at] > 0 && metrics->inverse_size[at] > 0) ||
        is_misshapen(metrics, at, twists))
      return true;
  }
  return false;
}

PlaceName metrics_place_name(const Metrics *m, Cell cell) {
  const Vector centre = cell_centre(m, metrics_at(m, cell));
  PlaceName name;
  (void)snprintf(name.text, sizeof name.text, "x = %.6g, y = %.6g" IN_3D(", z = %.6g"), centre.x,
                 centre.y IN_3D(, centre.z));
  return name;
}
