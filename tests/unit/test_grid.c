// The built-in bodies' grids, and what every grid promises.
#include "exact/cone.h"
#include "geometry_checks.h"

static const GridRequest requests[] = {
    {.body = "naca0012"},
    {.body = "NACA 23112"},
    {.body = "naca6409", .mach = 3},
    {.body = "ellipse", .thickness = 2.5},
    {.body = "cylinder", .forebody = true, .mach = 1.3},
    {.body = "ellipse", .forebody = true, .mach = 20, .gamma = 1.1},
    {.body = "sphere"},
    {.body = "sphere", .forebody = true, .mach = 6},
    {.body = "wedge", .angle = 10, .mach = 3},
    {.body = "wedge", .angle = 40, .mach = 1.5},
    {.body = "cone", .angle = 60, .mach = 2},
};
enum { REQUEST_COUNT = sizeof requests / sizeof *requests };

static Grid sized(GridRequest request, int ni, int nj) {
  request.ni = ni;
  request.nj = nj;
  return make_grid(request);
}

static void a_node_has_the_same_bits_in_any_selection(void **state) {
  (void)state;
  srand48(2);
  for (int r = 0; r < REQUEST_COUNT; r++) {
    Grid grid = make_grid(requests[r]);
    int i[7];
    int j[7];
    double x[49];
    double y[49];
    for (int k = 0; k < 7; k++) {
      i[k] = (int)draw(0, grid.ni + 1);
      j[k] = (int)draw_log(1, grid.nj + 2) - 1;
    }
    assert_ok(grid_nodes(&grid, &(NodeSelection){{7, 7}, {i, j}, NULL}, (double *[]){x, y}));
    for (int k = 0; k < 49; k++)
      assert_true(node_of(&grid, i[k % 7], j[k / 7]) == point(x[k], y[k]));
    grid_destroy(&grid);
  }
}

static void any_cell_count_gives_positive_cells(void **state) {
  (void)state;
  srand48(3);
  for (int trial = 0; trial < 4 * REQUEST_COUNT; trial++) {
    Grid grid =
        sized(requests[trial % REQUEST_COUNT], (int)draw_log(12, 700), (int)draw_log(4, 40));
    assert_true(quality_of(&grid).min_area > 0);
    for (int j = 0; j <= grid.nj && boundaries_wrap(&grid.boundaries, AXIS_I); j++)
      assert_true(node_of(&grid, 0, j) == node_of(&grid, grid.ni, j));
    for (int j = 0; j <= grid.nj; j++) {
      if (boundaries_at(&grid.boundaries, SIDE_I_MIN, 0)->kind == BOUNDARY_SYMMETRY)
        assert_true(cimag(node_of(&grid, 0, j)) == 0);
      if (boundaries_at(&grid.boundaries, SIDE_I_MAX, 0)->kind == BOUNDARY_SYMMETRY)
        assert_true(cimag(node_of(&grid, grid.ni, j)) == 0);
    }
    grid_destroy(&grid);
  }
}

static void grids_of_one_ratio_are_nested(void **state) {
  (void)state;
  for (int r = 0; r < REQUEST_COUNT; r++) {
    Grid fine = sized(requests[r], 128, 32);
    Grid coarse = sized(requests[r], 64, 16);
    GridRequest request = requests[r];
    request.coarsen = 2;
    Grid thinned = sized(request, 128, 32);
    assert_below(grid_difference(&coarse, &fine), 1e-13);
    assert_int_equal(thinned.ni, 32);
    assert_true(grid_difference(&thinned, &fine) == 0);
    grid_destroy(&fine);
    grid_destroy(&coarse);
    grid_destroy(&thinned);
  }
}

static void symmetric_bodies_have_symmetric_grids(void **state) {
  (void)state;
  const int symmetric[] = {0, 3, 4, 5};
  for (int trial = 0; trial < 8; trial++) {
    Grid grid = sized(requests[symmetric[trial / 2]], 40 + trial % 2, 9);
    for (int j = 0; j <= grid.nj; j++)
      for (int i = 0; i <= grid.ni; i++)
        assert_true(node_of(&grid, i, j) == conj(node_of(&grid, grid.ni - i, j)));
    assert_true(cimag(node_of(&grid, 5, 0)) < 0); // the lower side comes first
    if (grid.ni % 2 == 0) assert_below(cabs(node_of(&grid, grid.ni / 2, 0)), 1e-10);
    grid_destroy(&grid);
  }
}

static void an_ellipse_has_confocal_rings(void **state) {
  (void)state;
  Grid grid = make_grid((GridRequest){.body = "ellipse", .farfield = 50});
  const double focus = sqrt(0.25 - 0.125 * 0.125);
  for (int j = 0; j <= grid.nj; j += 16)
    for (int i = 0; i < grid.ni; i += 7) {
      const Point z = node_of(&grid, i, j) - 0.5;
      assert_relative(cabs(z - focus) + cabs(z + focus), 2 * creal(node_of(&grid, 0, j)) - 1,
                      1e-13);
    }
  assert_relative(creal(node_of(&grid, 0, 0)), 1, 1e-15);
  assert_relative(creal(node_of(&grid, 0, grid.nj)), 50.5, 1e-4);
  assert_relative(grid.perimeter, 2.144605, 1e-4); // 2 E(m = 15/16)
  assert_false(grid.sharp_trailing_edge);
  grid_destroy(&grid);
}

static void naca_walls_follow_their_formulas(void **state) {
  (void)state;
  Grid grid = make_grid((GridRequest){.body = "naca0012", .ni = 250, .nj = 125});
  for (int i = 0; i <= grid.ni; i++) {
    const Point z = node_of(&grid, i, 0);
    const double x = fmax(creal(z), 0);
    const double y = 0.6 * (0.2969 * sqrt(x) - 0.126 * x - 0.3516 * pow(x, 2) + 0.2843 * pow(x, 3) -
                            0.1036 * pow(x, 4));
    assert_below(fabs(fabs(cimag(z)) - y), x > 1e-6 ? 1e-8 : 1e-5);
  }
  const GridQuality quality = quality_of(&grid);
  assert_below(quality.max_skew, 2);
  assert_relative(quality.wall_aspect, 1, 0.02);
  grid_destroy(&grid);
}

// Far out, a conformal grid's cut leaves along the direction of zero lift.
static void naca_camber_gives_the_known_zero_lift_angles(void **state) {
  (void)state;
  const struct {
    const char *name;
    double degrees; // by thin-airfoil theory
  } sections[] = {{"naca2401", -2.077}, {"naca4401", -4.154}, {"naca23001", -1.094}};
  for (int s = 0; s < 3; s++) {
    Grid grid = make_grid((GridRequest){.body = sections[s].name, .farfield = 1e6});
    assert_relative(to_degrees(carg(node_of(&grid, 0, grid.nj))), sections[s].degrees, 0.01);
    grid_destroy(&grid);
  }
}

static void random_naca_sections_are_near_orthogonal(void **state) {
  (void)state;
  srand48(4);
  for (int trial = 0; trial < 40; trial++) {
    char name[32];
    (void)snprintf(name, sizeof name, "naca%d%d%02d", (int)draw(0, 10), (int)draw(2, 9),
                   (int)draw(1, 31));
    Grid grid = make_grid((GridRequest){.body = name, .ni = 128, .nj = 32});
    assert_below(quality_of(&grid).max_skew, 12);
    grid_destroy(&grid);
  }
}

static void a_ramp_holds_its_exact_shock(void **state) {
  (void)state;
  srand48(5);
  for (int trial = 0; trial < 20; trial++) {
    const Stream stream = {draw(1.5, 20), draw(1.1, 1.67)};
    const double angle = draw(0.05, 0.7) * exact_wedge_limit(stream);
    Cone flow;
    assert_ok(trial % 2 ? exact_cone(stream, angle, BRANCH_WEAK, &flow)
                        : exact_wedge(stream, angle, BRANCH_WEAK, &flow.shock));
    Grid grid = make_grid((GridRequest){.body = trial % 2 ? "cone" : "wedge",
                                        .angle = to_degrees(angle),
                                        .mach = stream.mach,
                                        .gamma = stream.gamma});
    assert_relative(cimag(node_of(&grid, grid.ni, 0)), tan(angle), 1e-14);
    assert_below(tan(flow.shock.angle), cimag(node_of(&grid, grid.ni, grid.nj * 3 / 4)));
    assert_relative(grid.reference_area, trial % 2 ? M_PI * pow(tan(angle), 2) : 0.5, 1e-14);
    grid_destroy(&grid);
  }
}

static void a_detached_wedge_keeps_its_apex_and_shoulder(void **state) {
  (void)state;
  Grid grid = make_grid((GridRequest){.body = "wedge", .angle = 45, .mach = 2, .coarsen = 1});
  double nearest = 1;
  for (int i = 0; i <= grid.ni; i++) {
    const Point z = node_of(&grid, i, 0);
    assert_below(fabs(cimag(z) - fmin(creal(z), 1)), 1e-12);
    nearest = fmin(nearest, distance(z, point(1, 1)));
  }
  assert_below(nearest, 1e-12);
  assert_below(cabs(node_of(&grid, 0, 0)), 1e-9);
  grid_destroy(&grid);
}

static void impossible_requests_say_why(void **state) {
  (void)state;
  assert_no_grid((GridRequest){0}, "either -body or -grid");
  assert_no_grid((GridRequest){.body = "elipse"}, "no such file");
  assert_no_grid((GridRequest){.body = "butler"}, "ogive march");
  assert_no_grid((GridRequest){.body = "naca012"}, "4 or 5 digits");
  assert_no_grid((GridRequest){.body = "naca66012"}, "coordinate file");
  assert_no_grid((GridRequest){.body = "naca2012"}, "second digit");
  assert_no_grid((GridRequest){.body = "naca2400"}, "no thickness");
  assert_no_grid((GridRequest){.body = "naca0012", .ni = 3}, "limits");
  assert_no_grid((GridRequest){.body = "naca0012", .nj = GRID_MAX_CELLS + 1}, "limits");
  assert_no_grid((GridRequest){.body = "naca0012", .ni = 90, .coarsen = 2}, "halved");
  assert_no_grid((GridRequest){.body = "naca0012", .farfield = 0.5}, "-farfield");
  assert_no_grid((GridRequest){.body = "naca0012", .forebody = true, .mach = 2}, "-domain full");
  assert_no_grid((GridRequest){.body = "sphere", .forebody = true, .mach = 0.9}, "-mach above 1");
  assert_no_grid((GridRequest){.body = "cone", .mach = 2}, "-angle");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_node_has_the_same_bits_in_any_selection),
      cmocka_unit_test(any_cell_count_gives_positive_cells),
      cmocka_unit_test(grids_of_one_ratio_are_nested),
      cmocka_unit_test(symmetric_bodies_have_symmetric_grids),
      cmocka_unit_test(an_ellipse_has_confocal_rings),
      cmocka_unit_test(naca_walls_follow_their_formulas),
      cmocka_unit_test(naca_camber_gives_the_known_zero_lift_angles),
      cmocka_unit_test(random_naca_sections_are_near_orthogonal),
      cmocka_unit_test(a_ramp_holds_its_exact_shock),
      cmocka_unit_test(a_detached_wedge_keeps_its_apex_and_shoulder),
      cmocka_unit_test(impossible_requests_say_why),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
