// What the residual must hold exactly, in both dimensions: a uniform flow, conservation, and the
// same bits on every instruction set.
#include "patch.h"

static Primitive lumpy(Vector at) {
  const double hot = magnitude(minus(at, (Vector){0.4, 0.3 IN_3D(, 0.5)})) < 0.2 ? 3 : 1;
  const Vector u = {0.3 * cos(2 * M_PI * at.y), 0.2 * sin(2 * M_PI * (at.x + at.y)) IN_3D(
                                                          , 0.2 * sin(2 * M_PI * (at.z - at.x)))};
  return (Primitive){1 + 0.3 * sin(2 * M_PI * at.x), u, hot};
}

static Patch distorted(BoundaryKind i_sides, BoundaryKind j_sides) {
  Patch patch = patch_of(19 + (int)draw(0, 20), 9 + (int)draw(0, 9), i_sides, j_sides);
  patch.waviness = 0.05;
  patch.jitter = 0.15;
  return patch;
}

static void assert_stream_kept(Patch patch, FlowSettings flow) {
  patch_start(&patch, (SolverSettings){.flow = flow, .stepper = STEPPER_RK4}, NULL);
  const Conserved stream = patch.cells[0];
  patch_advance(&patch, 20);
  for (int cell = 0; cell < patch_cells(&patch); cell++)
    assert_true(largest_difference(&patch.cells[cell], &stream, 1) < 3e-14 * stream.e);
  patch_finish(&patch);
}

static void a_uniform_stream_is_kept(void **state) {
  (void)state;
  for (int trial = 0; trial < 2 * SCHEMES; trial++) {
    FlowSettings flow = every_scheme[trial % SCHEMES];
    flow.mach = trial < SCHEMES ? 0.6 : 2.5;
    assert_stream_kept(distorted(BOUNDARY_FARFIELD, BOUNDARY_FARFIELD), flow);
    assert_stream_kept(distorted(BOUNDARY_INTERFACE, BOUNDARY_INTERFACE), flow);

    flow.alpha = 0;
    Patch channel = distorted(BOUNDARY_FARFIELD, BOUNDARY_SYMMETRY);
    channel.grid.axisymmetric = DIMENSIONS == 2;
    assert_stream_kept(channel, flow);
    channel.grid.axisymmetric = false;
    channel.grid.boundary[SIDE_J_MIN] = BOUNDARY_WALL;
    flow.outer = OUTER_FIXED;
    assert_stream_kept(channel, flow);
  }
}

static Conserved contents(const Patch *patch) {
  Conserved sum = {0};
  for (int cell = 0; cell < patch_cells(patch); cell++) {
    Vector at;
    double volume = patch_cell(patch, cell, &at);
    if (patch->grid.axisymmetric) volume *= at.y;
    sum = conserved_plus(sum, conserved_times(volume, patch->cells[cell]));
  }
  return sum;
}

// Walls exert a force, so only the momentum along a periodic direction is conserved.
static void assert_conserved(Patch patch, FlowSettings flow) {
  patch_start(&patch, (SolverSettings){.flow = flow, .stepper = STEPPER_RK4}, lumpy);
  const Conserved before = contents(&patch);
  assert_true(patch_advance(&patch, 40).change[0] > 1e-3);
  Conserved after = contents(&patch);
  if (patch.grid.boundary[SIDE_I_MIN] != BOUNDARY_INTERFACE) after.m.x = before.m.x;
  if (patch.grid.boundary[SIDE_J_MIN] != BOUNDARY_INTERFACE) after.m.y = before.m.y;
  IN_3D(if (patch.grid.boundary[SIDE_K_MIN] != BOUNDARY_INTERFACE) after.m.z = before.m.z;)
  assert_true(largest_difference(&before, &after, 1) < 1e-13);
  patch_finish(&patch);
}

static void mass_momentum_and_energy_are_conserved(void **state) {
  (void)state;
  for (int scheme = 0; scheme < SCHEMES; scheme++) {
    assert_conserved(distorted(BOUNDARY_INTERFACE, BOUNDARY_INTERFACE), every_scheme[scheme]);
    Patch box = distorted(BOUNDARY_SYMMETRY, BOUNDARY_SYMMETRY);
    box.grid.boundary[SIDE_J_MIN] = BOUNDARY_WALL;
    assert_conserved(box, every_scheme[scheme]);
    Patch pipe = distorted(BOUNDARY_INTERFACE, BOUNDARY_SYMMETRY);
    pipe.grid.axisymmetric = DIMENSIONS == 2;
    assert_conserved(pipe, every_scheme[scheme]);
  }
}

#if DIMENSIONS == 3
static Vector permuted(Vector a) { return (Vector){a.y, a.z, a.x}; }
static Vector turned_back(Vector a) { return (Vector){a.z, a.x, a.y}; }

static Primitive lumpy_turned(Vector at) {
  const Primitive w = lumpy(turned_back(at));
  return (Primitive){w.rho, permuted(w.u), w.p};
}

// Each index has its own path through the sweep and the boundaries.
static void no_index_is_favoured(void **state) {
  (void)state;
  enum { N = 9 };
  for (int trial = 0; trial < 2 * SCHEMES; trial++) {
    const SolverSettings settings = {.flow = every_scheme[trial / 2], .stepper = STEPPER_RK4};
    const BoundaryKind kind = trial % 2 ? BOUNDARY_INTERFACE : BOUNDARY_WALL;
    Patch a = patch_of(N, N, kind, kind);
    a.grid.nk = N;
    Patch b = a;
    patch_start(&a, settings, lumpy);
    patch_start(&b, settings, lumpy_turned);
    patch_advance(&a, 10);
    patch_advance(&b, 10);
    const Block block = solver_block(a.solver);
    FOR_CELLS(cell, block) {
      Conserved q = a.cells[block_place(block, cell)];
      q.m = permuted(q.m);
      const Conserved *other = b.cells + block_place(block, (Cell){cell.j, cell.k, cell.i});
      assert_true(largest_difference(&q, other, 1) < 1e-12);
    }
    patch_finish(&a);
    patch_finish(&b);
  }
}
#endif

static void every_instruction_set_gives_the_same_bits(void **state) {
  (void)state;
  const Isa widest = isa_current();
  if (widest == ISA_PORTABLE) skip();
  for (int scheme = 0; scheme < SCHEMES; scheme++) {
    const SolverSettings settings = {.flow = every_scheme[scheme], .stepper = STEPPER_RK4};
    const Patch shape = distorted(BOUNDARY_INTERFACE, BOUNDARY_FARFIELD);
    Patch runs[ISA_AVX512 + 1] = {shape, shape, shape};
    for (Isa isa = ISA_PORTABLE; isa <= widest; isa++) {
      assert_ok(isa_select(isa_name(isa)));
      patch_start(&runs[isa], settings, lumpy);
      patch_advance(&runs[isa], 10);
      assert_memory_equal(runs[isa].cells, runs[0].cells, patch_cells(&shape) * sizeof(Conserved));
    }
    for (Isa isa = ISA_PORTABLE; isa <= widest; isa++) patch_finish(&runs[isa]);
  }
}

static void a_folded_grid_and_a_blown_up_cell_are_named(void **state) {
  (void)state;
  const SolverSettings settings = {
      .flow = flow_with(SCHEME_HLLEM, 2), .stepper = STEPPER_EULER, .cfl = 20};
  Patch patch = distorted(BOUNDARY_INTERFACE, BOUNDARY_INTERFACE);
  patch_start(&patch, settings, lumpy);
  StepReport report;
  assert_refused(solver_step(patch.solver, 0, &report), ERROR_DIVERGED, "negative");
  assert_non_null(strstr(error_message(), "in cell ("));
  patch_finish(&patch);
  patch.waviness = 0.4;
  assert_refused(solver_create(PETSC_COMM_SELF, &patch.grid, &settings, &patch.solver), ERROR_INPUT,
                 "folded: cell (");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_uniform_stream_is_kept),
      cmocka_unit_test(mass_momentum_and_energy_are_conserved),
      IN_3D(cmocka_unit_test(no_index_is_favoured), )
          cmocka_unit_test(every_instruction_set_gives_the_same_bits),
      cmocka_unit_test(a_folded_grid_and_a_blown_up_cell_are_named),
  };
  return cmocka_run_group_tests(tests, start_petsc, stop_petsc);
}
