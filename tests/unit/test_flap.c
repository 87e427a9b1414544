// The wall and grid of a section with a flap or a tail, over the whole range of both.
#include "geometry_checks.h"

static const char *random_section(int trial, GridRequest *request) {
  static const char *const names[] = {"naca0012", "naca6409", "naca0003",
                                      "naca4430", "diamond",  "biconvex"};
  request->thickness = draw(0.01, 0.2);
  if (trial % 8 < 6) return names[trial % 8];
  const double half = draw(0.003, 0.04), base = half * draw(0.05, 1.5);
  FILE *file = scratch_open();
  fprintf(file, "1 %.6f\n0.3 %.6f\n0 0\n0.3 %.6f\n1 %.6f\n", base, half, -half, -base);
  request->mach = trial % 8 == 6 ? 3 : 0.3;
  return scratch_close(file);
}

// The flap is rigid: its trailing edge rotates about the hinge, and no cell around it folds.
static void any_flap_has_a_sound_grid(void **state) {
  (void)state;
  srand48(1);
  for (int trial = 0; trial < 120; trial++) {
    GridRequest request = {.ni = 256, .nj = 32};
    request.body = random_section(trial, &request);
    request.flap = (FlapRequest){true, draw(-75, 75), draw(0.2, 0.93), NAN};
    if (trial % 5 == 0) request.flap.angle *= pow(10, draw(-6, 0));
    if (trial % 7 == 0) request.flap.x = 0.5;
    Grid grid = make_grid(request);
    GridQuality quality;
    assert_ok(grid_quality(&grid, 0, 0, grid.ni, grid.nj, &quality));
    const Point hinge = grid.section.flap.hinge;
    const Point edge = hinge + (1 - hinge) * cexp(-I * to_radians(request.flap.angle));
    const Point lower = node_of(&grid, (int)round(grid.sting.lower * grid.ni), 0);
    const Point upper = node_of(&grid, (int)round((1 - grid.sting.upper) * grid.ni), 0);
    assert_below(distance((lower + upper) / 2, edge), grid.sting.lower > 0 ? 0.005 : 1e-9);
    grid_destroy(&grid);
  }
}

// Up and down are one calculation, mirrored.
static void opposite_flaps_are_mirror_images(void **state) {
  (void)state;
  GridRequest request = {.body = "naca0015", .ni = 128, .nj = 8, .flap = {true, 35, 0.7, NAN}};
  Grid down = make_grid(request);
  request.flap.angle = -35;
  Grid up = make_grid(request);
  for (int i = 0; i <= down.ni; i++)
    assert_below(distance(node_of(&down, i, 0), conj(node_of(&up, up.ni - i, 0))), 1e-6);
  grid_destroy(&down);
  grid_destroy(&up);
}

static void a_flap_that_cannot_turn_is_refused(void **state) {
  (void)state;
  assert_no_grid((GridRequest){.body = "naca0012", .flap = {true, 80, 0.02, NAN}}, "runs into");
  assert_no_grid((GridRequest){.body = "naca0012", .flap = {true, 10, 1, NAN}}, "-hinge");
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(any_flap_has_a_sound_grid),
                                     cmocka_unit_test(opposite_flaps_are_mirror_images),
                                     cmocka_unit_test(a_flap_that_cannot_turn_is_refused)};
  return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
