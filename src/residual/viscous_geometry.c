#include "residual/viscous_geometry.h"

#include "base/allocate.h"
#include "base/error.h"
#include "parallel/agree.h"
#include "residual/wall_distance.h"

// From the centre of a cell to that of its next face along an axis.
static Vector half_length(const Metrics *m, int axis, ptrdiff_t at) {
  return times(0.5,
               minus(face_centre(m, axis, at + metrics_step(m, axis)), face_centre(m, axis, at)));
}

// The dual basis: dual[k] . step[l] is 1 if k = l, and otherwise 0.
static void find_duals(const Vector step[AXES], Vector dual[AXES]) {
  for (int k = 0; k < AXES; k++) {
#if DIMENSIONS == 3
    const Vector normal = cross_product(step[(k + 1) % AXES], step[(k + 2) % AXES]);
#else
    const Vector normal = {step[1 - k].y, -step[1 - k].x};
#endif
    const double size = inner(normal, step[k]);
    dual[k] = times(size != 0 ? 1 / size : 0, normal);
  }
}

// The steps along the other indices are the face's own edges. On thin, curved cells, the chords
// between cell centres would cut across the boundary layer.
static void measure_face(Flow *flow, int axis, Cell cell, Vector between_centres) {
  const Metrics *m = &flow->domain->metrics;
  const ptrdiff_t at = metrics_at(m, cell);
  Vector step[AXES] = {between_centres}, dual[AXES];
  for (int turn = 1; turn < AXES; turn++) {
    const ptrdiff_t along = metrics_step(m, (axis + turn) % AXES);
    const ptrdiff_t other = AXES == 3 ? metrics_step(m, (axis + AXES - turn) % AXES) : 0;
    step[turn] = midway(minus(node_at(m, at + along), node_at(m, at)),
                        minus(node_at(m, at + other + along), node_at(m, at + other)));
  }
  find_duals(step, dual);
  const bool wall =
      domain_meets_no_slip_wall(flow->domain, side_of(axis, false), cell) ||
      domain_meets_no_slip_wall(flow->domain, side_of(axis, true), cell_moved(cell, axis, -1));
  const ViscousCells *cells = &flow->viscous;
  for (ptrdiff_t turn = 0; turn < (wall ? 1 : AXES); turn++)
    store_vector(cells->index_gradients[axis] + turn * AXES * cells->size + at, cells->size,
                 dual[turn]);
}

// Across a cut the index runs the other way; beyond a boundary, the ghost is like the cell inside.
static int measure_faces(Flow *flow, int axis, Vector *halves, Vector *halo) {
  const Domain *domain = flow->domain;
  const Metrics *m = &domain->metrics;
  const Block block = domain->block;
  FOR_CELLS(cell, block) {
    halves[block_place(block, cell)] = half_length(m, axis, metrics_at(m, cell));
  }
  TRY(domain_exchange(domain, EXCHANGE(HALO_SIDES, halves, halo)));
  FOR_CELLS(cell, block_spanning(block, axis, 0, block_size(block, axis) + 1)) {
    const Cell before = cell_moved(cell, axis, -1);
    const Vector n = face_at(m, axis, metrics_at(m, cell)).n;
    const Vector a = *CELL_AT(block, halves, halo, before), b = *CELL_AT(block, halves, halo, cell);
    const double sides = squared(a) > 0 && squared(b) > 0 ? 1 : 2;
    measure_face(flow, axis, cell,
                 weighted(copysign(sides, inner(a, n)), a, copysign(sides, inner(b, n)), b));
  }
  return 0;
}

static int allocate_arrays(const Domain *domain, ViscousCells *cells, Vector **halves) {
  cells->size = (ptrdiff_t)metrics_own_size(&domain->metrics, domain->block);
  for (int axis = 0; axis < AXES; axis++)
    TRY(ALLOCATE(cells->size * AXES * AXES, &cells->index_gradients[axis]));
  TRY(ALLOCATE(cells->size, &cells->inverse_distance_squared));
  TRY(ALLOCATE(cells->size, &cells->intermittency));
  return ALLOCATE(block_cells(domain->block) + (size_t)halo_cells(domain->block), halves);
}

int viscous_cells_create(Flow *flow) {
  const Domain *domain = flow->domain;
  Vector *halves = NULL;
  int code = agree_on_error(domain->comm, allocate_arrays(domain, &flow->viscous, &halves));
  for (int axis = 0; code == 0 && halves && axis < AXES; axis++)
    code = measure_faces(flow, axis, halves, halves + block_cells(domain->block));
  free(halves);
  TRY(code);
  return flow->equations->turbulence == TURBULENCE_LAMINAR ? 0 : find_wall_distances(flow);
}

void viscous_cells_destroy(ViscousCells *cells) {
  for (int axis = 0; axis < AXES; axis++) free(cells->index_gradients[axis]);
  free(cells->inverse_distance_squared);
  free(cells->intermittency);
  *cells = (ViscousCells){0};
}
