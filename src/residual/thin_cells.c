#include "residual/thin_cells.h"

#include "base/allocate.h"
#include "base/error.h"
#include "parallel/agree.h"
#include "residual/residual.h"

// An extruded section is measured in its own plane, and so gives the 2D grid's answer.
static bool is_2d_or_extruded(const Domain *domain) {
  return DIMENSIONS == 2 || domain->grid->extrusion > 0;
}

double cell_aspect(const Domain *domain, int axis, ptrdiff_t at) {
  const int axes = is_2d_or_extruded(domain) ? 2 : AXES;
  if (axis >= axes) return 1;
  double other = 0;
  for (int turn = 1; turn < axes; turn++)
    other = max(other, opposite_areas(&domain->metrics, (axis + turn) % axes, at));
  return opposite_areas(&domain->metrics, axis, at) / other;
}

// In 3D only the cells on a wall count, since even a grid for inviscid flow has thin cells far from
// a wing's tip and edges.
int grid_is_stretched(const Domain *domain, bool *stretched) {
  *stretched = false;
  if (VISCOUS || domain->grid->numbering.letter[AXIS_I] == 0) return 0;
  const Metrics *m = &domain->metrics;
  Totals most = {0};
  FOR_CELLS(cell, domain->block) {
    for (Side side = 0; side < SIDE_COUNT; side++)
      if ((is_2d_or_extruded(domain) ? side_is_max(side)
                                     : domain_meets(domain, side, cell, BOUNDARY_WALL)) &&
          cell_aspect(domain, side_normal(side), metrics_at(m, cell)) > constants.stretched_aspect)
        most.max[0] = 1;
  }
  TRY(domain_reduce(domain, &most));
  *stretched = most.max[0] > 0;
  return 0;
}

typedef struct {
  double across[AXES];
} CellWeights;

static double coefficient(double aspect, double near_tail) {
  return constants.thin_dissipation * max(near_tail, 1 - constants.thin_aspect / aspect);
}

// From 0 to 1 as the grid line below the cell turns more sharply at either of its ends.
static double kink(const Metrics *m, ptrdiff_t at) {
  Vector side[3];
  for (int k = 0; k < 3; k++) side[k] = minus(node_at(m, at + k), node_at(m, at + k - 1));
  double turn = 0;
  for (int k = 0; k < 3; k += 2) {
    const Axial bend = cross_product(side[k], side[1]);
    if (squared(side[k]) > 0)
      turn = max(turn, atan2(sqrt(axial_inner(bend, bend)), inner(side[k], side[1])));
  }
  return max(0, min(turn / (constants.kink_angle * M_PI / 180) - 1, 1));
}

// A 2D O-grid's first node is its trailing edge.
static int weigh_cells(const Domain *domain, CellWeights *cells, ThinCells *thin) {
  const Metrics *m = &domain->metrics;
  const Boundaries *boundaries = &domain->boundaries;
  const bool o_grid = is_2d_or_extruded(domain) && boundaries_wrap(boundaries, AXIS_I) &&
                      boundaries_surround_body(boundaries);
  const double span = domain->grid->extrusion > 0 ? domain->grid->extrusion : 1;
  const double reach = constants.thin_trailing_edge_reach * domain->grid->perimeter / span / 2;
  Vector tail = node_at(m, 0);
  PetscCallMPI(MPI_Bcast(&tail, DIMENSIONS, MPI_DOUBLE, 0, domain->comm));
  FOR_CELLS(cell, domain->block) {
    const ptrdiff_t at = metrics_at(m, cell);
    double *across = (cells++)->across;
    const Vector away = minus(cell_centre(m, at), tail);
    const double near_tail =
        o_grid ? max(0, 1 - squared(upright_vector(away.x, upward(away))) / (2 * reach * reach))
               : 0;
    for (int axis = 0; axis < AXES; axis++)
      across[axis] = coefficient(cell_aspect(domain, axis, at), near_tail);
    if (cell_aspect(domain, AXIS_J, at) > constants.thin_aspect)
      across[AXIS_I] = max(across[AXIS_I], constants.kink_share * kink(m, at) * across[AXIS_J]);
    for (int axis = 0; axis < AXES; axis++)
      thin->coefficient[at] = max(thin->coefficient[at], across[axis]);
  }
  return 0;
}

static void weigh_tip(const Domain *domain, CellWeights *cells, ThinCells *thin) {
  const PointedTip tip = domain->grid->pointed_tip;
  const Vector centre = {tip.centre.x, tip.centre.y IN_3D(, tip.centre.z)};
  FOR_CELLS(cell, domain->block) {
    const ptrdiff_t at = metrics_at(&domain->metrics, cell);
    Vector off = minus(cell_centre(&domain->metrics, at), centre);
    off.y *= tip.radius / tip.along_span;
    thin->coefficient[at] = constants.thin_dissipation * max(0, 1 - magnitude(off) / tip.radius);
    for (int axis = 0; axis < AXES; axis++) cells->across[axis] = thin->coefficient[at];
    cells++;
  }
}

// A face takes the smaller of its two cells' coefficients, so that it is the same from either side
// of a cut, and zero on a boundary.
static int weigh_faces(const Domain *domain, CellWeights *cells, CellWeights *halo,
                       ThinCells *thin) {
  const Metrics *m = &domain->metrics;
  const Block block = domain->block;
  if (thin->stretched)
    TRY(weigh_cells(domain, cells, thin));
  else
    weigh_tip(domain, cells, thin);
  TRY(domain_exchange(domain, EXCHANGE(HALO_SIDES, cells, halo)));
  for (int axis = 0; axis < AXES; axis++) {
    FOR_CELLS(cell, block_spanning(block, axis, 0, block_size(block, axis) + 1)) {
      const Cell before = cell_moved(cell, axis, -1);
      const ptrdiff_t at = metrics_at(m, cell);
      thin->weight[axis][at] =
          m->area[axis][at] * min(CELL_AT(block, cells, halo, cell)->across[axis],
                                  CELL_AT(block, cells, halo, before)->across[axis]);
      if (thin->weight[axis][at] > 0)
        thin->rows[axis][face_row_place(block, cell)] = thin->weight[axis] + at - cell.i;
    }
  }
  return 0;
}

static int allocate_arrays(const Domain *domain, CellWeights **cells, CellWeights **halo,
                           ThinCells *thin) {
  const Block block = domain->block;
  const size_t size = metrics_own_size(&domain->metrics, block);
  for (int axis = 0; axis < AXES; axis++) {
    TRY(ALLOCATE(size, &thin->weight[axis]));
    TRY(ALLOCATE(face_row_place(block, (Cell){0, block.nj, block.nk}), &thin->rows[axis]));
  }
  TRY(ALLOCATE(size, &thin->coefficient));
  TRY(ALLOCATE(block_cells(block), cells));
  return ALLOCATE(halo_cells(block), halo);
}

int thin_cells_create(const Domain *domain, bool stretched, ThinCells *thin) {
  thin->stretched = stretched;
  if (!stretched && domain->grid->pointed_tip.radius == 0) return 0;
  CellWeights *cells = NULL, *halo = NULL;
  int code = agree_on_error(domain->comm, allocate_arrays(domain, &cells, &halo, thin));
  if (code == 0 && cells && halo) code = weigh_faces(domain, cells, halo, thin);
  free(cells);
  free(halo);
  return code;
}

void thin_cells_destroy(ThinCells *thin) {
  for (int axis = 0; axis < AXES; axis++) {
    free(thin->weight[axis]);
    free((void *)thin->rows[axis]);
  }
  free(thin->coefficient);
  *thin = (ThinCells){0};
}
