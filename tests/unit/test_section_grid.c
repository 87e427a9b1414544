// The grid around any section, against maps that are known exactly.
#include "geometry_checks.h"

typedef struct {
  Point centre;    // of a circle through 1
  double exponent; // 2 for Joukowski's cusp; less opens the trailing edge
} KarmanTrefftz;

static Point exact_map(KarmanTrefftz map, double turn, double height) {
  const Point w = map.centre + (1 - map.centre) * cexp(point(height, -2 * M_PI * turn));
  if (cabs(w - 1) < 1e-12) return map.exponent;
  const Point ratio = cpow((w - 1) / (w + 1), map.exponent);
  return map.exponent * (1 + ratio) / (1 - ratio);
}

enum { MOST_POINTS = 5001 };
static Point points[MOST_POINTS];

static void sample_exact(KarmanTrefftz map, int count) {
  for (int k = 0; k < count; k++) points[k] = exact_map(map, (double)k / (count - 1), 0);
}

static Grid grid_round(int count, int ni, int nj) {
  FILE *file = scratch_open();
  for (int k = 0; k < count; k++)
    fprintf(file, "%.17g %.17g\n", creal(points[k]), cimag(points[k]));
  const Box box = points_box(points, count);
  return make_grid((GridRequest){
      .body = scratch_close(file), .chord = box.x_max - box.x_min, .ni = ni, .nj = nj});
}

// The incompressible lift at 2 degrees that goes with the map, read from the grid's outer ring. Its
// radius over the wall's is found from the first ring, as the rings are even on a square grid.
static double map_lift(const Grid *grid) {
  const Point first = node_of(grid, 0, grid->nj);
  const Point opposite = node_of(grid, grid->ni / 2, grid->nj);
  const Point inner = node_of(grid, 0, grid->nj - 1) - node_of(grid, grid->ni / 2, grid->nj - 1);
  const double step = cabs(first - opposite) / cabs(inner);
  const double radius = cabs(first - opposite) / 2 / pow(step, grid->nj);
  return 8 * M_PI * radius * sin(M_PI / 90 - carg(first - opposite));
}

static double exact_lift(KarmanTrefftz map, int count) {
  const Box box = points_box(points, count);
  return 8 * M_PI * cabs(1 - map.centre) / (box.x_max - box.x_min) *
         sin(M_PI / 90 - carg(1 - map.centre));
}

static void the_wall_is_divided_as_the_exact_map_divides_it(void **state) {
  (void)state;
  srand48(8);
  for (int trial = 0; trial < 24; trial++) {
    const KarmanTrefftz map = {point(-draw_log(0.02, 0.4), draw(-0.1, 0.5)),
                               trial % 3 ? draw(1.7, 2) : 2};
    const int count = trial % 8 ? 201 : MOST_POINTS;
    sample_exact(map, count);
    Grid grid = grid_round(count, 64, 64);
    const Box box = points_box(points, count);
    for (int i = 0; i < 64; i++) {
      const Point expected = (exact_map(map, i / 64.0, 0) - points[0]) / (box.x_max - box.x_min);
      assert_below(distance(node_of(&grid, i, 0) - node_of(&grid, 0, 0), expected), 3e-4);
    }
    assert_below(fabs(map_lift(&grid) - exact_lift(map, count)), 2e-3);
    assert_null(strstr(grid.notes, "corner"));
    grid_destroy(&grid);
  }
}

static const KarmanTrefftz typical = {-0.08 + 0.06 * I, 1.94};

static void few_points_give_the_lift(void **state) {
  (void)state;
  for (int count = 17; count <= 33; count += 4) {
    sample_exact(typical, count);
    Grid grid = grid_round(count, 64, 64);
    assert_relative(map_lift(&grid), exact_lift(typical, count), 0.015);
    grid_destroy(&grid);
  }
}

static void noisy_points_are_faired(void **state) {
  (void)state;
  srand48(9);
  for (int trial = 0; trial < 60; trial++) {
    const int count = (int)draw_log(100, 2000);
    const double noise = draw_log(1e-4, 1e-3); // at most, of the chord
    sample_exact(typical, count);
    const double lift = exact_lift(typical, count);
    for (int k = 0; k < count; k++)
      points[k] += 4 * noise * point(trial % 2 * draw(-1, 1), draw(-1, 1));
    Grid grid = grid_round(count, 128, 128);
    if (!(fabs(map_lift(&grid) - lift) < 0.015) || quality_of(&grid).max_skew > 10)
      fail_msg("trial %d, %d points, noise %g: lift %g for %g\n%s", trial, count, noise,
               map_lift(&grid), lift, grid.notes);
    grid_destroy(&grid);
  }
}

static void the_rounding_of_crowded_points_makes_no_corners(void **state) {
  (void)state;
  sample_exact(typical, MOST_POINTS);
  const double lift = exact_lift(typical, MOST_POINTS);
  for (int k = 0; k < MOST_POINTS; k++)
    points[k] = point(round(1e6 * creal(points[k])), round(1e6 * cimag(points[k])));
  Grid grid = grid_round(MOST_POINTS, 64, 64);
  assert_null(strstr(grid.notes, "corner"));
  assert_relative(map_lift(&grid), lift, 1e-3);
  grid_destroy(&grid);
}

// Thickens the section towards its tail, about the same camber line.
static void open_tail(int count, double gap) {
  for (int k = 0; k < count; k++)
    points[k] += point(0, copysign(2 * gap * pow((creal(points[k]) + 2) / 4, 3), 2 * k - count));
}

static void closing_a_blunt_edge_keeps_the_lift(void **state) {
  (void)state;
  const double gaps[] = {0.0001, 0.0025, 0.01, 0.025};
  for (int g = 0; g < 4; g++) {
    sample_exact(typical, 161);
    const double lift = exact_lift(typical, 161);
    open_tail(161, gaps[g]);
    Grid grid = grid_round(161, 64, 64);
    assert_noted(&grid, "closed the blunt trailing edge");
    assert_true(grid.sharp_trailing_edge);
    assert_relative(map_lift(&grid), lift, 0.001 + gaps[g]);
    grid_destroy(&grid);
  }
}

static void a_round_edge_is_closed_if_the_section_tapers_to_it(void **state) {
  (void)state;
  sample_exact(typical, 161);
  const double lift = exact_lift(typical, 161);
  open_tail(161, 0.028);
  const Point centre = (points[0] + points[160]) / 2;
  for (int k = 1; k <= 12; k++)
    points[160 + k] = centre + (points[160] - centre) * cexp(-I * M_PI * k / 12);
  Grid grid = grid_round(173, 64, 64);
  assert_noted(&grid, "closed the round trailing edge");
  assert_relative(map_lift(&grid), lift, 0.05);
  grid_destroy(&grid);
}

static void a_flat_between_round_shoulders_stays_flat(void **state) {
  (void)state;
  for (int k = 0; k <= 80; k++) { // a circle, cut off behind
    const double angle = 0.4 + (2 * M_PI - 0.8) * k / 80;
    points[k] = point(cos(angle), sin(angle));
  }
  Grid grid = grid_round(81, 64, 16);
  assert_relative(creal(node_of(&grid, 0, 0)), 1, 1e-9);
  grid_destroy(&grid);
}

static void a_gurney_flap_is_kept(void **state) {
  (void)state;
  sample_exact(typical, 81);
  points[0] = points[80] - 0.08 * I;
  points[1] = points[0] - 0.02;
  points[2] = points[80] - 0.02;
  Grid grid = grid_round(81, 256, 64);
  assert_noted(&grid, "kept the blunt base");
  assert_true(quality_of(&grid).min_area > 0);
  grid_destroy(&grid);
}

static double distance_to_wall_node(const Grid *grid, Point at) {
  double nearest = INFINITY;
  for (int i = 0; i < grid->ni; i++) nearest = fmin(nearest, distance(node_of(grid, i, 0), at));
  return nearest;
}

static void polygons_keep_their_corners_and_flat_sides(void **state) {
  (void)state;
  const struct {
    int count;
    Point at[7];
  } polygons[] = {
      {4, {1, 0.5 + 0.05 * I, 0, 0.5 - 0.05 * I}},
      {3, {1, 0.3 + 0.08 * I, 0}},
      {6, {1, 0.7 + 0.02 * I, 0.3 + 0.02 * I, 0, 0.2 - 0.03 * I, 0.6 - 0.03 * I}},
      {3, {1 + 0.2 * I, 0, 1 - 0.2 * I}},
      {4, {1 + 0.1 * I, 0.1 * I, -0.1 * I, 1 - 0.1 * I}},
  };
  const int cells[] = {256, 128, 90, 202};
  for (int trial = 0; trial < 40; trial++) {
    const int corners = polygons[trial % 5].count;
    const Point *at = polygons[trial % 5].at;
    const int split = trial < 20 ? 1 : 9; // points along each side
    double perimeter = 0;
    for (int k = 0; k <= corners * split; k++) {
      const Point from = at[k / split % corners];
      points[k] = from + (at[(k / split + 1) % corners] - from) * (k % split) / split;
      if (k > 0) perimeter += distance(points[k], points[k - 1]);
    }
    Grid grid = grid_round(corners * split + 1, cells[trial % 4], 32);
    for (int c = 0; c < corners; c++) assert_below(distance_to_wall_node(&grid, at[c]), 1e-10);
    assert_relative(grid.perimeter, perimeter, 1e-5);
    assert_true(quality_of(&grid).min_area > 0);
    grid_destroy(&grid);
  }
}

static void a_round_body_keeps_its_shape(void **state) {
  (void)state;
  const double thicknesses[] = {0.12, 0.25, 1, 2};
  for (int t = 0; t < 4; t++) {
    for (int k = 0; k <= 60; k++)
      points[k] = point(cos(M_PI * k / 30), thicknesses[t] * sin(M_PI * k / 30));
    Grid grid = grid_round(61, 64, 16);
    Grid exact = make_grid((GridRequest){
        .body = "ellipse", .thickness = thicknesses[t], .ni = 64, .nj = 16, .farfield = 100});
    assert_noted(&grid, "kept the round base");
    assert_false(grid.sharp_trailing_edge);
    assert_below(grid_difference(&grid, &exact), 1e-4);
    grid_destroy(&grid);
    grid_destroy(&exact);
  }
}

// Lenses and plates, bent by up to a third of their chord, with flaps down to 60 degrees.
static void extreme_sections_have_sound_grids(void **state) {
  (void)state;
  srand48(10);
  for (int trial = 0; trial < 60; trial++) {
    const int side = (int)draw_log(8, 150);
    const double camber = draw(0, 0.33);
    const double thickness = trial % 10 ? draw_log(0.002, 0.5) : 0;
    const double nose_power = trial % 2 ? 1 : 0.5;
    const double flap = trial % 3 ? 0 : draw(-1.7, 1);
    for (int k = -side; k <= side; k++) {
      const double x = pow(sin(M_PI / 2 * k / side), 2);
      const double mean = 4 * camber * x * (1 - x) + flap * fmax(0, x - 0.8);
      points[k + side] =
          point(x, mean + copysign(1.5 * thickness * pow(x, nose_power) * (1 - x), k));
    }
    Grid grid = grid_round(2 * side + 1, trial % 4 ? 256 : 1500, 16);
    const GridQuality quality = quality_of(&grid);
    if (!(quality.mean_skew < 0.5 && quality.max_skew < 45))
      fail_msg("trial %d: skew %g, at most %g\n%s", trial, quality.mean_skew, quality.max_skew,
               grid.notes);
    grid_destroy(&grid);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_wall_is_divided_as_the_exact_map_divides_it),
      cmocka_unit_test(few_points_give_the_lift),
      cmocka_unit_test(noisy_points_are_faired),
      cmocka_unit_test(the_rounding_of_crowded_points_makes_no_corners),
      cmocka_unit_test(closing_a_blunt_edge_keeps_the_lift),
      cmocka_unit_test(a_round_edge_is_closed_if_the_section_tapers_to_it),
      cmocka_unit_test(a_flat_between_round_shoulders_stays_flat),
      cmocka_unit_test(a_gurney_flap_is_kept),
      cmocka_unit_test(polygons_keep_their_corners_and_flat_sides),
      cmocka_unit_test(a_round_body_keeps_its_shape),
      cmocka_unit_test(extreme_sections_have_sound_grids),
  };
  return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
