// A unit square, or cube, of randomly distorted cells, and a solver on it, for verification
// problems.
#ifndef OGIVE_TESTS_PATCH_H
#define OGIVE_TESTS_PATCH_H

#include "checks.h"

#include "physics/state.h"
#include "solve/solver.h"

typedef struct {
  Grid grid;
  double waviness; // of the grid lines, smoothly
  double jitter;   // of each inner node, over the cell size
  Solver *solver;
  Conserved *cells;
} Patch;

typedef Primitive (*Field)(Vector at);

static const Gas air = {1.4, 1.4 - 1, 1 / (1.4 - 1), .viscosity = 0};

// Every row of the table at second order, then the upwind ones at first.
#define AT_ORDER(id, order)                                                                        \
  {0.6,                                                                                            \
   20,                                                                                             \
   1.4,                                                                                            \
   SCHEME_##id,                                                                                    \
   order,                                                                                          \
   OUTER_RIEMANN,                                                                                  \
   .vortex = true,                                                                                 \
   .entropy_correction = CORRECTION_OFF,                                                           \
   .back_pressure = 1},
#define SECOND_ORDER(id, ...) AT_ORDER(id, 2)
#define FIRST_ORDER_CENTRAL(id)
#define FIRST_ORDER_UPWIND(id) AT_ORDER(id, 1)
#define FIRST_ORDER(id, name, flux, kind, ...) FIRST_ORDER_##kind(id)
static const FlowSettings every_scheme[] = {SCHEME_TABLE(SECOND_ORDER) SCHEME_TABLE(FIRST_ORDER)};
enum {
  SCHEMES = sizeof every_scheme / sizeof *every_scheme,
  SECOND_ORDER_SCHEMES = SCHEME_COUNT - 1
};

static inline FlowSettings flow_with(Scheme scheme, int order) {
  FlowSettings flow = every_scheme[0];
  flow.scheme = scheme;
  flow.order = order;
  return flow;
}

static inline Vector patch_node(const Patch *patch, Cell node) {
  const int i = node.i, j = node.j, ni = patch->grid.ni, nj = patch->grid.nj;
  IN_3D(const int k = node.k, nk = patch->grid.nk;)
  const Vector even = {(double)i / ni, (double)j / nj IN_3D(, (double)k / nk)};
  if (i == 0 || i == ni || j == 0 || j == nj IN_3D(|| k == 0 || k == nk)) return even;
  const double wave = patch->waviness * sin(2 * M_PI * even.x) *
                      sin(2 * M_PI * even.y) IN_3D(*sin(2 * M_PI * even.z));
  const Vector noise = {sin(1e3 * i + 37.0 * j * j + node.k) / ni,
                        cos(91.0 * i * i + 1e3 * j + node.k) /
                            nj IN_3D(, sin(17.0 * k * k + 1e3 * i + j) / nk)};
  return plus(even, weighted(wave, (Vector){1, 0.7 IN_3D(, -0.5)}, patch->jitter, noise));
}

static inline int patch_nodes(const void *patch, const NodeSelection *selection,
                              double *const *xyz) {
  const int *count = selection->count, *const *at = selection->at;
  const Block box = {.ni = count[AXIS_I], .nj = count[AXIS_J], .nk = AXES == 3 ? count[AXIS_K] : 1};
  size_t place = 0;
  FOR_CELLS_IN(n, box) {
    const Vector node = patch_node(
        patch, (Cell){at[AXIS_I][n.i], at[AXIS_J][n.j], AXES == 3 ? at[AXIS_K][n.k] : 0});
    xyz[0][place] = node.x;
    xyz[1][place] = node.y;
    IN_3D(xyz[2][place] = node.z;)
    place++;
  }
  return 0;
}

// A cube's k sides are like its i sides.
static inline Patch patch_of(int ni, int nj, BoundaryKind i_sides, BoundaryKind j_sides) {
  Patch patch = {
      .grid = {.ni = ni,
               .nj = nj,
               IN_3D(.nk = 5, ).boundary = {i_sides, i_sides, j_sides, j_sides, i_sides, i_sides},
               .reference_length = 1,
               .reference_area = 1}};
  patch.grid.nodes = patch_nodes;
  return patch;
}

// A cell's size and centroid, by a Gauss rule that is exact for both.
static inline double patch_cell(const Patch *patch, int cell, Vector *centroid) {
  const int ni = patch->grid.ni, nj = patch->grid.nj, corners = 1 << AXES;
  double size = 0;
  *centroid = (Vector){0};
  for (int point = 0; point < corners; point++) {
    Vector at = {0}, slope[AXES] = {{0}};
    for (int n = 0; n < corners; n++) {
      const Vector node = patch_node(
          patch, (Cell){cell % ni + n % 2, cell / ni % nj + n / 2 % 2, cell / (ni * nj) + n / 4});
      double part[AXES], weight = 1;
      for (int axis = 0; axis < AXES; axis++)
        weight *= part[axis] = 0.5 + ((n ^ point) >> axis & 1 ? -1 : 1) / sqrt(12);
      at = plus_times(at, weight, node);
      for (int axis = 0; axis < AXES; axis++)
        slope[axis] = plus_times(slope[axis], (n >> axis & 1 ? 1 : -1) * weight / part[axis], node);
    }
    const double share =
        IN_3D(inner)(cross_product(slope[0], slope[1]) IN_3D(, slope[2])) / corners;
    size += share;
    *centroid = plus_times(*centroid, share, at);
  }
  *centroid = times(1 / size, *centroid);
  return size;
}

static inline int patch_cells(const Patch *patch) {
  return patch->grid.ni * patch->grid.nj IN_3D(*patch->grid.nk);
}

// Without a field, the patch starts from the free stream.
static inline void patch_start(Patch *patch, SolverSettings settings, Field field) {
  Grid *grid = &patch->grid;
  grid->recipe = patch;
  Boundaries *sides = &grid->boundaries;
  *sides = (Boundaries){.cells = {grid->ni, grid->nj, grid->nk}};
  for (Side side = 0; side < SIDE_COUNT; side++) {
    const Span span = boundaries_whole_side(sides, side);
    if (grid->boundary[side] != BOUNDARY_INTERFACE)
      assert_ok(boundaries_set(sides, span, grid->boundary[side]));
    else if (side_is_max(side))
      assert_ok(boundaries_connect(sides, span, boundaries_whole_side(sides, side_opposite(side))));
  }
  assert_ok(solver_create(PETSC_COMM_SELF, &patch->grid, &settings, &patch->solver));
  assert_ok(solver_start_cold(patch->solver));
  double *values = NULL;
  assert_ok(VecGetArray(solver_state(patch->solver), &values));
  patch->cells = (Conserved *)values;
  for (int cell = 0; field && cell < patch_cells(patch); cell++) {
    Vector at;
    patch_cell(patch, cell, &at);
    patch->cells[cell] = to_conserved(air, field(at));
  }
  assert_ok(VecRestoreArray(solver_state(patch->solver), &values));
  assert_ok(solver_resume(patch->solver, 0, 0, false));
}

static inline StepReport patch_advance(Patch *patch, long steps) {
  StepReport report = {0};
  while (report.verdict == VERDICT_RUNNING && report.step < steps)
    assert_ok(solver_step(patch->solver, 0, &report));
  return report;
}

static inline void patch_finish(Patch *patch) { assert_ok(solver_destroy(&patch->solver)); }

static inline double largest_difference(const Conserved *a, const Conserved *b, int cells) {
  double largest = 0;
  for (int k = 0; k < VARIABLES * cells; k++) {
    const double difference = fabs(((const double *)a)[k] - ((const double *)b)[k]);
    largest = isnan(difference) ? HUGE_VAL : fmax(largest, difference);
  }
  return largest;
}

static inline int start_petsc(void **state) {
  (void)state;
  srand48(1);
  return PetscInitializeNoArguments();
}

static inline int stop_petsc(void **state) {
  (void)state;
  return PetscFinalize();
}

#endif
