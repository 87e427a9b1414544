// The distributed nodes and the halo exchange, in both dimensions and on several ranks.
#include "geometry_checks.h"
#include "patch.h"

#include "parallel/nodes.h"
#include "solve/problem.h"

// A channel with a bump on its floor, periodic by translation in 3D. It counts the nodes it makes.
typedef struct {
  Grid grid;
  double bump;
  long made;
} Channel;

static Vector channel_node(const Channel *channel, Cell node) {
  const double x = 3.0 * node.i / channel->grid.ni, t = (double)node.j / channel->grid.nj;
  const double floor = channel->bump * exp(-8 * (x - 1.5) * (x - 1.5));
  return (Vector){x + 0.3 * floor * t, floor + t * (1 - floor) IN_3D(, 0.125 * node.k + floor)};
}

static int channel_nodes(const void *recipe, const NodeSelection *selection, double *const *xyz) {
  Channel *channel = (Channel *)recipe;
  const int *count = selection->count, *const *at = selection->at;
  const Block box = {.ni = count[AXIS_I], .nj = count[AXIS_J], .nk = AXES == 3 ? count[AXIS_K] : 1};
  FOR_CELLS_IN(n, box) {
    double node[AXES];
    store_vector(node, 1,
                 channel_node(channel, (Cell){at[AXIS_I][n.i], at[AXIS_J][n.j],
                                              AXES == 3 ? at[AXIS_K][n.k] : 0}));
    for (int axis = 0; axis < AXES; axis++) xyz[axis][block_place(box, n)] = node[axis];
    channel->made++;
  }
  return 0;
}

static void make_channel(double bump, Channel *channel) {
  *channel = (Channel){{.ni = 67,
                        .nj = 34,
                        IN_3D(.nk = 6, ).nodes = channel_nodes,
                        .recipe = channel,
                        .reference_length = 1,
                        .reference_area = 1},
                       .bump = bump};
  Boundaries *sides = &channel->grid.boundaries;
  *sides = (Boundaries){.cells = {channel->grid.ni, channel->grid.nj, channel->grid.nk}};
  const BoundaryKind kinds[] = {BOUNDARY_INLET, BOUNDARY_OUTLET, BOUNDARY_WALL, BOUNDARY_SYMMETRY};
  for (Side side = 0; side < SIDE_K_MIN; side++)
    assert_ok(boundaries_set(sides, boundaries_whole_side(sides, side), kinds[side]));
  IN_3D(assert_ok(boundaries_connect(sides, boundaries_whole_side(sides, SIDE_K_MAX),
                                     boundaries_whole_side(sides, SIDE_K_MIN)));)
}

static SolverSettings steady_settings(void) {
  SolverSettings settings = {.flow = flow_with(SCHEME_JST, 2), .stepper = STEPPER_MULTIGRID};
  settings.flow.mach = 0.5;
  settings.flow.alpha = 0;
  settings.flow.steady = true;
  return settings;
}

static StepReport cycle_from_cold(Solver *solver) {
  StepReport report = {0};
  assert_ok(solver_start_cold(solver));
  while (report.step < 3) assert_ok(solver_step(solver, 0, &report));
  return report;
}

static void each_node_is_generated_once_for_all_ranks_and_levels(void **state) {
  (void)state;
  Channel channel;
  Solver *solver = NULL;
  const SolverSettings settings = steady_settings();
  make_channel(0.1, &channel);
  assert_ok(solver_create(PETSC_COMM_WORLD, &channel.grid, &settings, &solver));
  cycle_from_cold(solver);
  assert_ok(MPI_Allreduce(MPI_IN_PLACE, &channel.made, 1, MPI_LONG, MPI_SUM, PETSC_COMM_WORLD));
  assert_int_equal(channel.made, 68 * 35 IN_3D(*7));
  assert_ok(solver_destroy(&solver));
}

static int give_nodes(Solver *solver, const Channel *channel) {
  Block box = solver_block(solver);
  for (int axis = 0; axis < AXES; axis++) {
    const int first = block_first(box, axis), size = block_size(box, axis);
    box = block_spanning(box, axis, first,
                         size + (first + size == channel->grid.boundaries.cells[axis]));
  }
  const size_t count = block_cells(box);
  double *values = test_calloc(3 * count, sizeof *values), *next = values;
  FOR_CELLS_IN(node, box) store_vector(next++, (ptrdiff_t)count, channel_node(channel, node));
  const int code =
      solver_replace_nodes(solver, (const double *[]){values, values + count, values + 2 * count});
  test_free(values);
  return code;
}

// The multigrid cycles agree to the bit only if the halos and every coarse grid have moved too.
static void replaced_nodes_give_the_flow_of_a_grid_made_with_them(void **state) {
  (void)state;
  Channel first, folded, second;
  Solver *moved = NULL, *fresh = NULL;
  const SolverSettings settings = steady_settings();
  make_channel(0.03, &first);
  make_channel(1.5, &folded);
  make_channel(0.1, &second);
  assert_ok(solver_create(PETSC_COMM_WORLD, &first.grid, &settings, &moved));
  assert_ok(solver_create(PETSC_COMM_WORLD, &second.grid, &settings, &fresh));
  const StepReport before = cycle_from_cold(moved), expected = cycle_from_cold(fresh);
  assert_refused(give_nodes(moved, &folded), ERROR_INPUT, "folded");
  assert_ok(give_nodes(moved, &second));
  const StepReport after = cycle_from_cold(moved);
  PetscBool same = PETSC_FALSE;
  assert_ok(VecEqual(solver_state(moved), solver_state(fresh), &same));
  assert_true(same && after.cd == expected.cd && after.cd != before.cd);
  assert_ok(solver_destroy(&moved));
  assert_ok(solver_destroy(&fresh));
}

static void halos_and_coarse_grids_hold_the_generators_nodes(void **state) {
  (void)state;
  Channel channel;
  Problem problem;
  const SolverSettings settings = steady_settings();
  make_channel(0.1, &channel);
  assert_ok(problem_create(PETSC_COMM_WORLD, &channel.grid, &settings, &problem));
  const Domain *fine = &problem.domain;
  const Block block = fine->block;
  FOR_CELLS_IN(node, block_around(block, GHOSTS)) {
    const Cell own = {fold_index(block.i0 + node.i, 68, false),
                      fold_index(block.j0 + node.j, 35, false), block.k0 + node.k};
    const Vector held = node_at(&fine->metrics, metrics_at(&fine->metrics, node));
    assert_below(magnitude(minus(held, channel_node(&channel, own))), 1e-15);
  }

  // A coarse grid on the first rank alone.
  const int along[] = {0, 5, 33, 34, 67}, up[] = {0, 1, 20, 34}, across[] = {0, 1, 4, 6};
  const int *const kept[] = {along, up, across};
  const Partition one = {{4, 3 IN_3D(, 3)}, {1, 1, 1}, false};
  Boundaries boundaries;
  Domain coarse = {0};
  const bool holds = block.i0 + block.j0 + block.k0 == 0;
  assert_true(boundaries_coarsen(&fine->boundaries, one.cells, kept, &boundaries));
  if (holds) assert_ok(domain_create(PETSC_COMM_SELF, fine->grid, &boundaries, &one, &coarse));
  assert_ok(nodes_inject(fine, kept, holds ? &coarse : NULL));
  const Block nodes = holds ? nodes_owned(&coarse) : (Block){0};
  FOR_CELLS_IN(node, nodes) {
    const Vector held = node_at(&coarse.metrics, metrics_at(&coarse.metrics, node));
    const Vector made = channel_node(&channel, (Cell){along[node.i], up[node.j], across[node.k]});
    assert_memory_equal(&held, &made, sizeof held);
  }
  assert_ok(domain_destroy(&coarse));
  assert_ok(problem_destroy(&problem));
}

static unsigned char mark(Block block, Cell cell, size_t byte) {
  const int k = (block.k0 + cell.k + 6) % 6;
  return (unsigned char)(1 + (7 * (block.i0 + cell.i) + 31 * (block.j0 + cell.j) + 59 * k + byte) %
                                 255);
}

static void a_halo_carries_cells_of_any_size(void **state) {
  (void)state;
  Channel channel;
  Problem problem;
  const SolverSettings settings = steady_settings();
  make_channel(0.1, &channel);
  assert_ok(problem_create(PETSC_COMM_WORLD, &channel.grid, &settings, &problem));
  const Block block = problem.domain.block;
  const size_t sizes[] = {1, 3, 4, 8, 13, 28, 48, 200};
  for (size_t trial = 0; trial < sizeof sizes / sizeof *sizes; trial++) {
    const size_t size = sizes[trial];
    unsigned char *cells = test_calloc(block_cells(block), size);
    unsigned char *halo = test_calloc((size_t)halo_cells(block), size);
    FOR_CELLS(cell, block) {
      for (size_t byte = 0; byte < size; byte++)
        cells[block_place(block, cell) * size + byte] = mark(block, cell, byte);
    }
    assert_ok(domain_exchange(&problem.domain, (Exchange){HALO_WHOLE, size, cells, halo}));
    FOR_CELLS_IN(cell, block_around(block, GHOSTS)) {
      const bool in_grid =
          block_holds((Block){0, 0, 67, 34, 0, 1}, (Cell){block.i0 + cell.i, block.j0 + cell.j, 0});
      for (size_t byte = 0; !block_holds(block, cell) && byte < size; byte++)
        assert_int_equal(halo[halo_place(block, cell) * size + byte],
                         in_grid ? mark(block, cell, byte) : 0);
    }
    test_free(cells);
    test_free(halo);
  }
  assert_ok(problem_destroy(&problem));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(each_node_is_generated_once_for_all_ranks_and_levels),
      cmocka_unit_test(replaced_nodes_give_the_flow_of_a_grid_made_with_them),
      cmocka_unit_test(halos_and_coarse_grids_hold_the_generators_nodes),
      cmocka_unit_test(a_halo_carries_cells_of_any_size),
  };
  return cmocka_run_group_tests(tests, start_petsc, stop_petsc);
}
