// The geometry of viscous flow: the boundary-layer grid, wall distances, trips, and a uniform flow.
#include "geometry_checks.h"
#include "patch.h"

#include "solve/problem.h"

static const GridRequest bodies[] = {
    {.body = "naca0012"},
    {.body = "naca6409", .flap = {true, 30, 0.75, NAN}},
    {.body = "biconvex", .thickness = 0.06},
    {.body = "cylinder"},
    {.body = "sphere"},
    {.body = "cone", .angle = 10, .mach = 2},
};
enum { BODIES = sizeof bodies / sizeof *bodies };

static SolverSettings viscous_settings(FlowSettings flow, double reynolds) {
  flow.viscous = (ViscousSettings){.reynolds = reynolds, .temperature = 300};
  return (SolverSettings){.flow = flow, .stepper = STEPPER_RK4};
}

static void a_uniform_stream_is_kept(void **state) {
  (void)state;
  for (int trial = 0; trial < 2 * SCHEMES; trial++) {
    SolverSettings settings = viscous_settings(every_scheme[trial / 2], draw_log(10, 1e6));
    Patch patch =
        patch_of(21, 13, BOUNDARY_FARFIELD, trial % 2 ? BOUNDARY_SYMMETRY : BOUNDARY_FARFIELD);
    patch.waviness = 0.05;
    patch.jitter = 0.15;
    patch.grid.axisymmetric = trial % 2;
    if (trial % 2) settings.flow.alpha = 0;
    patch_start(&patch, settings, NULL);
    const Conserved stream = patch.cells[0];
    assert_relative(stream.scalars.of[0], 3 * 0.6 / settings.flow.viscous.reynolds, 1e-15);
    patch_advance(&patch, 20);
    for (int cell = 0; cell < patch_cells(&patch); cell++) {
      assert_below(largest_difference(&patch.cells[cell], &stream, 1), 3e-14 * stream.e);
      assert_relative(patch.cells[cell].scalars.of[0], stream.scalars.of[0], 1e-13);
    }
    patch_finish(&patch);
  }
}

// The nearest point of each face is the foot of the perpendicular, or one of its ends.
static double distance_to_wall(const Grid *grid, const PointList *wall, Point from) {
  double least = HUGE_VAL;
  for (int i = 0; i < grid->ni; i++) {
    const Point along = wall->at[i + 1] - wall->at[i], seen = (from - wall->at[i]) / along;
    const double beyond = fmax(0, fmax(-creal(seen), creal(seen) - 1));
    least = fmin(least, cabs(along) * hypot(beyond, cimag(seen)));
  }
  return least;
}

static void the_wall_distance_is_the_least_of_all(void **state) {
  (void)state;
  for (int b = 0; b < BODIES; b++) {
    GridRequest request = bodies[b];
    request.ni = 100;
    request.nj = 24;
    request.reynolds = 1e6;
    Grid grid = make_grid(request);
    const SolverSettings settings = viscous_settings(every_scheme[0], 1e6);
    Problem problem;
    PointList wall;
    assert_ok(problem_create(PETSC_COMM_SELF, &grid, &settings, &problem));
    assert_ok(grid_span(&grid, boundaries_whole_side(&grid.boundaries, SIDE_J_MIN), &wall));
    const Metrics *m = &problem.domain.metrics;
    FOR_CELLS(cell, problem.domain.block) {
      const Vector centre = cell_centre(m, metrics_at(m, cell));
      assert_relative(1 / sqrt(problem.flow.viscous.inverse_distance_squared[metrics_at(m, cell)]),
                      distance_to_wall(&grid, &wall, point(centre.x, centre.y)), 1e-7);
    }
    points_release(&wall);
    assert_ok(problem_destroy(&problem));
    grid_destroy(&grid);
  }
}

enum { ROUND = 64 };

// A circle of unit diameter, whose first node is `seam` cells round from its rear.
static int ring_nodes(const void *seam, const NodeSelection *at, double *const *xyz) {
  double *x = xyz[0], *y = xyz[1];
  for (int b = 0; b < at->count[AXIS_J]; b++)
    for (int a = 0; a < at->count[AXIS_I]; a++) {
      const double angle = -2 * M_PI * ((at->at[AXIS_I][a] + *(const int *)seam) % ROUND) / ROUND;
      *x++ = 0.5 * exp(0.1 * at->at[AXIS_J][b]) * cos(angle);
      *y++ = 0.5 * exp(0.1 * at->at[AXIS_J][b]) * sin(angle);
    }
  return 0;
}

static void each_trip_is_on_its_own_side_wherever_the_seam_is(void **state) {
  (void)state;
  for (int seam = 0; seam < ROUND; seam += 8) {
    Grid grid = {
        .ni = ROUND,
        .nj = 8,
        .nodes = ring_nodes,
        .recipe = &seam,
        .boundary = {BOUNDARY_INTERFACE, BOUNDARY_INTERFACE, BOUNDARY_WALL, BOUNDARY_FARFIELD},
        .reference_length = 1,
        .reference_area = 1};
    assert_ok(boundaries_of_sides(grid.ni, grid.nj, grid.boundary, &grid.boundaries));
    // Every other circle is enclosed by a slip wall, which must not move the trips.
    for (Segment *at = grid.boundaries.at; at < grid.boundaries.at + grid.boundaries.count; at++) {
      if (at->kind != BOUNDARY_FARFIELD || seam % 16 == 0) continue;
      at->kind = BOUNDARY_WALL;
      at->data.slip = true;
    }
    SolverSettings settings = viscous_settings(every_scheme[0], 1e6);
    settings.flow.viscous.trips[0] = 0.2;
    settings.flow.viscous.trips[1] = 0.7;
    Problem problem;
    assert_ok(problem_create(PETSC_COMM_SELF, &grid, &settings, &problem));
    const Metrics *m = &problem.domain.metrics;
    FOR_CELLS(cell, problem.domain.block) {
      const Vector centre = cell_centre(m, metrics_at(m, cell));
      const double behind = 0.5 + 0.5 * centre.x / magnitude(centre) - (centre.y > 0 ? 0.2 : 0.7);
      if (fabs(behind) > 0.005)
        assert_true(problem.flow.viscous.intermittency[metrics_at(m, cell)] == (behind > 0));
    }
    assert_ok(problem_destroy(&problem));
  }
}

// In wall units, by Schlichting's friction of a turbulent plate at its middle.
static void the_first_cell_is_thin_and_the_rows_grow_smoothly(void **state) {
  (void)state;
  for (int trial = 0; trial < 4 * BODIES; trial++) {
    GridRequest request = bodies[trial / 4];
    request.reynolds = pow(10, 5 + trial % 4);
    Grid grid = make_grid(request);
    const double cf = pow(2 * log10(request.reynolds / 2) - 0.65, -2.3);
    double thickest = 0, fastest = 0, jerk = 0;
    for (int i = 3; i < grid.ni; i += grid.ni / 8) {
      Point from = node_of(&grid, i, 0);
      double height = 0, growth = 0;
      for (int j = 1; j <= grid.nj; j++) {
        const Point to = node_of(&grid, i, j);
        const double next = distance(from, to);
        if (j == 1) thickest = fmax(thickest, next / 2 * request.reynolds * sqrt(cf / 2));
        if (j > 2) jerk = fmax(jerk, fabs(next / height - growth));
        if (j > 1) growth = next / height;
        if (distance(to, node_of(&grid, i, 0)) < 0.02) fastest = fmax(fastest, growth);
        height = next;
        from = to;
      }
    }
    assert_below(0.1, thickest);
    assert_below(thickest, 1);
    assert_below(fastest, 1.3);
    assert_below(jerk, 0.1);
    grid_destroy(&grid);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_uniform_stream_is_kept),
      cmocka_unit_test(the_wall_distance_is_the_least_of_all),
      cmocka_unit_test(each_trip_is_on_its_own_side_wherever_the_seam_is),
      cmocka_unit_test(the_first_cell_is_thin_and_the_rows_grow_smoothly),
  };
  return cmocka_run_group_tests(tests, start_petsc, stop_petsc);
}
