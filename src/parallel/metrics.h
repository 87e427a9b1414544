// The geometry of one block of cells and its halo. Kernels take face normals from differences of
// the nodes, which is cheaper than fetching them and closes every cell exactly.
#ifndef OGIVE_PARALLEL_METRICS_H
#define OGIVE_PARALLEL_METRICS_H

#include "mesh/grid.h"
#include "parallel/block.h"
#include "physics/state.h"

// The area of a face that has shrunk to a line, so that its unit normal is 0 and not NaN.
#define NO_AREA 1e-100

// Each array is indexed by metrics_at; rows start on a cache line.
typedef struct {
  ptrdiff_t pitch, plane; // from one row, and from one plane, to the next
  ptrdiff_t size;         // of an array, and from one coordinate to the next
  double *nodes;
  double *area[AXES];     // of a cell's faces towards lower index
  double *inverse_size;   // 1 / the cell's area in 2D, or its volume in 3D
  double *inverse_volume; // per radian if axisymmetric, else inverse_size itself
  double *storage;
} Metrics;

enum { METRICS_MARGIN = 8 }; // doubles before a row's first cell: the ghosts, kept to a cache line

// Only the strides between rows, planes and arrays, with no storage.
static inline Metrics metrics_layout(Block block) {
  const ptrdiff_t pitch = ((ptrdiff_t)block.ni / METRICS_MARGIN + 3) * METRICS_MARGIN;
  const ptrdiff_t plane = pitch * (block.nj + 2 * GHOSTS + 2);
  // The odd lines keep the arrays from competing for the same cache sets.
  const ptrdiff_t size = plane IN_3D(*(block.nk + 2 * GHOSTS + 2) + 9L * METRICS_MARGIN);
  return (Metrics){.pitch = pitch, .plane = plane, .size = size};
}

// The nodes are left for nodes.h to fill in.
int metrics_create(Block block, bool axisymmetric, Metrics *metrics);
// Finds the areas and volumes from the nodes.
void metrics_measure(Metrics *m, Block block);
void metrics_destroy(Metrics *metrics);
// Finds a cell of the block whose size is not positive, or, with `twists`, whose sides cross.
bool metrics_find_fold(const Metrics *metrics, Block block, bool twists, Cell *found);

POINTWISE ptrdiff_t metrics_at(const Metrics *m, Cell cell) {
  return cell.j * m->pitch + cell.i IN_3D(+cell.k * m->plane);
}
POINTWISE ptrdiff_t metrics_step(const Metrics *m, int axis) {
  return axis == AXIS_I ? 1 : (axis == AXIS_J ? m->pitch : m->plane);
}
// Room for a value at each of a block's cells and faces, with none of its halo.
static inline size_t metrics_own_size(const Metrics *m, Block block) {
  return (size_t)metrics_at(m, (Cell){0, block.nj + 1, block.nk});
}

POINTWISE double opposite_areas(const Metrics *m, int axis, ptrdiff_t at) {
  return m->area[axis][at] + m->area[axis][at + metrics_step(m, axis)];
}

POINTWISE Vector node_at(const Metrics *m, ptrdiff_t at) {
  return load_vector(m->nodes + at, m->size);
}

// A row of faces that are all normal to one index.
enum { FACE_CORNERS = 1 << (DIMENSIONS - 1) };
typedef struct {
  const double *corner[FACE_CORNERS], *area;
  ptrdiff_t size;
} FaceRow;

POINTWISE FaceRow face_row(const Metrics *m, int axis, ptrdiff_t at) {
  const double *first = m->nodes + at;
  const ptrdiff_t a = metrics_step(m, (axis + 1) % AXES);
#if DIMENSIONS == 3
  const ptrdiff_t b = metrics_step(m, (axis + 2) % AXES);
  return (FaceRow){{first, first + a + b, first + a, first + b}, m->area[axis] + at, m->size};
#else
  const ptrdiff_t start = axis == AXIS_I ? 0 : a;
  return (FaceRow){{first + start, first + a - start}, m->area[axis] + at, m->size};
#endif
}

POINTWISE Vector face_corner(const FaceRow *row, int corner, ptrdiff_t i) {
  return load_vector(row->corner[corner] + i, row->size);
}

// The normal points towards higher index. In 3D it is half the cross product of the diagonals.
POINTWISE Face face_in_row(const FaceRow *row, ptrdiff_t i) {
  const Vector from = face_corner(row, 0, i), to = face_corner(row, 1, i);
#if DIMENSIONS == 3
  const Vector other = minus(face_corner(row, 3, i), face_corner(row, 2, i));
  const Vector n = times(0.5, cross_product(minus(to, from), other));
  return (Face){n, max(magnitude(n), NO_AREA)}; // faster to compute than to load
#else
  return (Face){{to.y - from.y, from.x - to.x}, row->area[i]};
#endif
}

POINTWISE Face face_at(const Metrics *m, int axis, ptrdiff_t at) {
  const FaceRow row = face_row(m, axis, at);
  return face_in_row(&row, 0);
}

// The means of the corners.
POINTWISE Vector face_centre(const Metrics *m, int axis, ptrdiff_t at) {
  const FaceRow row = face_row(m, axis, at);
  Vector centre = midway(face_corner(&row, 0, 0), face_corner(&row, 1, 0));
  IN_3D(centre = midway(centre, midway(face_corner(&row, 2, 0), face_corner(&row, 3, 0)));)
  return centre;
}
POINTWISE Vector cell_centre(const Metrics *m, ptrdiff_t at) {
  return midway(face_centre(m, AXIS_J, at), face_centre(m, AXIS_J, at + m->pitch));
}

// The index of the face on that side of a cell, and that face with its normal out of the cell.
POINTWISE ptrdiff_t side_at(const Metrics *m, Side side, ptrdiff_t at) {
  return side_is_max(side) ? at + metrics_step(m, side_normal(side)) : at;
}
POINTWISE Face outward_face(const Metrics *m, Side side, ptrdiff_t at) {
  const Face face = face_at(m, side_normal(side), side_at(m, side, at));
  return (Face){times(side_is_max(side) ? 1 : -1, face.n), face.area};
}
// The cell beyond that side.
static inline Cell cell_beyond(Cell cell, Side side, int by) {
  return cell_moved(cell, side_normal(side), side_is_max(side) ? by : -by);
}

typedef struct {
  char text[96];
} PlaceName;
// For messages: "x = 1, y = 2".
PlaceName metrics_place_name(const Metrics *m, Cell cell);

#endif
