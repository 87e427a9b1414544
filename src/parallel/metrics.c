#include "parallel/metrics.h"

#include "base/allocate.h"
#include "base/error.h"
#include "geometry/points.h"
#include "mesh/core/quality.h"

#include <stdio.h>
#include <stdlib.h>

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
  if (!twists) return !(m->area[AXIS_I][at] > NO_AREA && m->area[AXIS_J][at] > NO_AREA);
  return cell_is_folded(point_at(m, at), point_at(m, at + 1), point_at(m, up + 1), point_at(m, up),
                        m->inverse_volume != m->inverse_size);
}
#endif

void metrics_measure(Metrics *m, Block block) {
  const bool axisymmetric = m->inverse_volume != m->inverse_size;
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

int metrics_create(Block block, bool axisymmetric, Metrics *metrics) {
  *metrics = metrics_layout(block);
  const ptrdiff_t size = metrics->size;
  TRY(ALLOCATE(size * (2 * AXES + 1 + axisymmetric), &metrics->storage));
  metrics->nodes = metrics->storage + metrics_at(metrics, (Cell){METRICS_MARGIN, GHOSTS, GHOSTS});
  for (int axis = 0; axis < AXES; axis++)
    metrics->area[axis] = metrics->nodes + (AXES + axis) * size;
  metrics->inverse_size = metrics->area[AXES - 1] + size;
  metrics->inverse_volume = metrics->inverse_size + (axisymmetric ? size : 0);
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
