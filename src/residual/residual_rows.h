// The rows that a sweep of the residual keeps at hand. For residual_simd.c only.
//
// A layer is the cells at one value of the last index: a row of a 2D block, or a plane of a
// 3D one. Four unpacked layers are kept in a ring, so each cell is read from memory once.
#ifndef OGIVE_RESIDUAL_RESIDUAL_ROWS_H
#define OGIVE_RESIDUAL_RESIDUAL_ROWS_H

#include "residual/residual_sweep.h"

enum { RING = 4, LAST_AXIS = AXES - 1 };

// What a face stores beside its fluxes in viscous flow. In axisymmetric flow, the quantities before
// FACE_CIRCULATION are multiplied by the radius.
enum {
  FACE_SCALAR_VOLUMES = VARIABLES,
  FACE_VOLUME = FACE_SCALAR_VOLUMES + SCALARS,
  FACE_CIRCULATION,
  FACE_QUANTITIES = VISCOUS ? FACE_CIRCULATION + (DIMENSIONS == 3 ? 3 : 1) : VARIABLES
};

static inline int whole_vectors(int count) { return (count + ROW_MARGIN - 1) & ~(ROW_MARGIN - 1); }

typedef struct {
  const ResidualSweep *in;
  ptrdiff_t pitch;
  double *ring;
  double *slope[AXES], *flux[AXES]; // of the latest cells and faces; half slopes, if upwind
  double *ones, *squares, *stiffness, *spare;
  Conserved *net;
  size_t used; // of the scratch
} Rows;

static inline int layer_rows(Block block, int reach) {
  return DIMENSIONS == 3 ? block.nj + 2 * reach : 1;
}

static inline Cell layer_row(int layer, int row) {
  return DIMENSIONS == 3 ? (Cell){0, row, layer} : (Cell){0, layer, 0};
}

static inline double *claim_rows(Rows *rows, double *scratch, int count) {
  double *first = scratch ? scratch + rows->used : NULL;
  rows->used += (size_t)count * (size_t)rows->pitch;
  return first;
}

// With no scratch, only counts what it would use.
static inline Rows lay_out_rows(Block block, double *scratch) {
  Rows rows = {.pitch = row_pitch(block.ni), .used = ROW_MARGIN};
  rows.ring = claim_rows(&rows, scratch, RING * layer_rows(block, GHOSTS) * ROW_QUANTITIES);
  for (int axis = 0; axis < AXES; axis++) {
    const int kept = axis == AXIS_I ? 1 : (axis == LAST_AXIS ? layer_rows(block, 0) : 1) + 1;
    rows.slope[axis] = claim_rows(&rows, scratch, kept * FACE_QUANTITIES);
    rows.flux[axis] = claim_rows(&rows, scratch, kept * FACE_QUANTITIES);
  }
  rows.ones = claim_rows(&rows, scratch, 1);
  rows.squares = claim_rows(&rows, scratch, 1);
  rows.stiffness = claim_rows(&rows, scratch, SCALARS);
  rows.spare = claim_rows(&rows, scratch, VARIABLES);
  rows.net = (Conserved *)claim_rows(&rows, scratch, VARIABLES + 1);
  return rows;
}

static inline double *ring_row(const Rows *rows, Cell row) {
  const int layer = (cell_index(row, LAST_AXIS) + RING) % RING;
  const int place = layer IN_3D(*layer_rows(rows->in->block, GHOSTS) + row.j + GHOSTS);
  return rows->ring + (ptrdiff_t)place * ROW_QUANTITIES * rows->pitch;
}

// The slopes or fluxes of a row along j or k. They stay valid until the row after the next is
// computed. The buffer has one row more than a layer, and each new row replaces the one just used.
static inline double *kept_row(const Rows *rows, double *const kept[AXES], int axis, Cell row) {
  const int count = axis == AXIS_K ? rows->in->block.nj : 1;
  const int turn = (cell_index(row, axis) + 1) * count + (axis == AXIS_K ? row.j : 0);
  return kept[axis] + (ptrdiff_t)(turn % (count + 1)) * FACE_QUANTITIES * rows->pitch;
}

// The fluxes through each side of a row's cells.
typedef struct {
  const double *of[SIDE_COUNT];
} RowFluxes;

POINTWISE double net_flux(RowFluxes f, ptrdiff_t at) {
  return (f.of[SIDE_I_MAX][at] - f.of[SIDE_I_MIN][at]) +
         (f.of[SIDE_J_MAX][at] - f.of[SIDE_J_MIN][at])
             IN_3D(+(f.of[SIDE_K_MAX][at] - f.of[SIDE_K_MIN][at]));
}

// Of a row for each scalar, from quantity `first`.
POINTWISE Scalars net_scalars(RowFluxes f, int first, ptrdiff_t pitch, int i) {
  Scalars net = {{0}};
  FOR_SCALARS(k) net.of[k] = net_flux(f, (first + k) * pitch + i);
  return net;
}

static inline RowFluxes row_fluxes(const Rows *rows, Cell first) {
  RowFluxes f = {{rows->flux[AXIS_I], rows->flux[AXIS_I] + 1}};
  for (Side side = SIDE_J_MIN; side < SIDE_COUNT; side++)
    f.of[side] = kept_row(rows, rows->flux, side_normal(side),
                          cell_moved(first, side_normal(side), side_is_max(side)));
  return f;
}

#endif
