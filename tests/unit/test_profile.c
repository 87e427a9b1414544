// The meridian of a body of revolution, however it is drawn.
#include "formats/body/march_body_file.h"
#include "formats/body/profile.h"
#include "geometry_checks.h"

enum { STEPS = 24 };
static char notes[NOTES_SIZE];

static Profile read_profile(const char *path, double chord) {
  Profile profile;
  notes[0] = '\0';
  assert_ok(profile_read(path, chord, &profile, notes));
  return profile;
}

typedef enum { POINTED, BLUNTED, BOAT_TAILED, SPHEROID, KINDS } Kind;

static Point wall(Kind kind, double radius, int k) {
  const double t = (double)k / STEPS;
  switch (kind) {
  case POINTED: return point(t, radius * t * (2 - t));
  case BLUNTED: return point(t * t, radius * t);
  case BOAT_TAILED: return point(t, radius * t * (1.5 - t) / 0.5625);
  default: return point((1 - cos(M_PI * t)) / 2, k == STEPS ? 0 : radius * sin(M_PI * t));
  }
}

typedef enum { ONE_SIDE, WITH_BASE, CLOSED_HALF, BOTH_SIDES, DRAWINGS } Drawing;

static int draw_outline(Kind kind, double radius, Drawing drawing, Point *at) {
  int count = 0;
  for (int k = STEPS; drawing == BOTH_SIDES && k > 0; k--)
    at[count++] = conj(wall(kind, radius, k));
  for (int k = 0; k <= STEPS; k++) at[count++] = wall(kind, radius, k);
  if (drawing == WITH_BASE || drawing == CLOSED_HALF) at[count++] = 1;
  if (drawing == CLOSED_HALF) at[count++] = 0;
  return count;
}

static void every_drawing_of_a_body_gives_its_meridian(void **state) {
  (void)state;
  srand48(3);
  for (int trial = 0; trial < 32 * KINDS * DRAWINGS; trial++) {
    const Kind kind = trial / 32 % KINDS;
    const bool backwards = trial & 1, base_first = trial & 2, below = trial & 4,
               swapped = trial & 8 && kind != SPHEROID; // which on end is a dome
    const double radius = draw(0.04, 0.2), scale = draw_log(0.01, 1000);
    const Point shift = trial & 16 ? point(draw(-2, 2), draw(1, 2)) : 0;
    Point at[2 * STEPS + 3];
    const int count = draw_outline(kind, radius, trial / 32 / KINDS, at);
    FILE *file = scratch_open();
    for (int n = 0; n < count; n++) {
      Point z = at[backwards ? count - 1 - n : n];
      z = scale *
          (shift + point(base_first ? 1 - creal(z) : creal(z), below ? -cimag(z) : cimag(z)));
      fprintf(file, "%.12g %.12g\n", swapped ? cimag(z) : creal(z), swapped ? creal(z) : cimag(z));
    }
    Profile profile;
    notes[0] = '\0';
    if (profile_read(scratch_close(file), 0, &profile, notes))
      fail_msg("%d: %s", trial, error_message());
    double error = profile.points.count == STEPS + 1 ? fabs(profile.length / scale - 1) : 1;
    for (int k = 0; k <= STEPS && error < 1; k++)
      error = fmax(error, distance(profile.points.at[k], wall(kind, radius, k)));
    const bool guessed = shift != 0 && base_first && trial < 32 * KINDS && kind != SPHEROID;
    if (error > 1e-9 || profile.open_base != (kind != SPHEROID) ||
        !strstr(notes, "warning") == guessed)
      fail_msg("drawing %d is off by %g: %s", trial, error, notes);
    profile_release(&profile);
  }
}

static void assert_meridian(const char *text, int count, const Point *expected) {
  Profile profile = read_profile(scratch_text(text), 0);
  assert_int_equal(profile.points.count, count);
  for (int k = 0; k < count; k++) assert_below(distance(profile.points.at[k], expected[k]), 1e-12);
  profile_release(&profile);
}

static void flat_tips_steps_and_wide_bodies_keep_their_shape(void **state) {
  (void)state;
  const Point flat_tip[] = {0, point(0, 0.02), point(1, 0.2)};
  assert_meridian("x r\n0 .2\n10 2\n", 3, flat_tip);
  assert_meridian("0 0\n0 .2\n10 2\n10 0\n", 3, flat_tip);
  assert_meridian("10 2\n0 .2\n0 -.2\n10 -2\n", 3, flat_tip);
  assert_meridian("0 0\n5 1\n5 2\n10 2\n", 4,
                  (Point[]){0, point(0.5, 0.1), point(0.5, 0.2), point(1, 0.2)});
  const Point aeroshell[] = {0, point(0.1, 0.8), point(1, 3)};
  assert_meridian("0 0\n.1 .8\n1 3\n", 3, aeroshell);
  assert_meridian("1 3\n.1 .8\n0 0\n.1 -.8\n1 -3\n", 3, aeroshell);
  const Point nose[] = {0, point(0.4, 0.1), point(1, 0.15)};
  assert_meridian("0 0\n4 1\n10 1.5\n10 1.3\n4 .8\n1 0\n0 0\n", 3, nose); // a hollow shell
  assert_meridian("0 0\n4 1\n10 1.5\n9 0\n", 3, nose);                    // a recessed base
}

static void rounded_x_makes_no_staircase(void **state) {
  (void)state;
  FILE *file = scratch_open();
  for (int k = 0; k <= 1000; k++) fprintf(file, "%.3f,%.6f\n", 0.3 * k / 1000, 0.05 * k / 1000);
  Profile profile = read_profile(scratch_close(file), 0);
  assert_non_null(strstr(notes, "warning: x is rounded to 0.33%"));
  for (const Point *at = profile.points.at + 1; at < profile.points.at + profile.points.count;
       at++) {
    assert_true(creal(at[0]) > creal(at[-1]));
    assert_below(fabs(cimag(*at) - creal(*at) / 6), 1e-4);
  }
  profile_release(&profile);
}

static void a_waist_is_kept_where_a_typing_error_is_not(void **state) {
  (void)state;
  for (int spoilt = 0; spoilt < 2; spoilt++) {
    FILE *file = scratch_open();
    for (int k = 0; k <= 30; k++)
      fprintf(file, "%d %g\n", 10 * k, k * (60 - k) / 18.0 + (k == 20) * spoilt * 30);
    fputs("600 50\n700 35\n800 70\n1500 70\n", file);
    Profile profile;
    const int code = profile_read(scratch_close(file), 0, &profile, notes);
    if (spoilt)
      assert_refused(code, ERROR_INPUT, "line 21");
    else
      assert_ok(code);
    profile_release(&profile);
  }
}

static void a_chord_sets_the_scale(void **state) {
  (void)state;
  Profile profile = read_profile(scratch_text("0 0\n4 1\n10 1.5\n"), 4);
  assert_below(distance(profile.points.at[1], point(1, 0.25)), 1e-15);
  profile_release(&profile);
  assert_refused(profile_read(scratch_path, 0.01, &profile, notes), ERROR_INPUT, "file's units");
  profile_release(&profile);
}

static void a_guess_is_a_warning(void **state) {
  (void)state;
  const char *const files[][2] = {{"0 .2\n4 1\n10 1.5\n", "taken to be y = 0"},
                                  {"0 0\n1 2.75\n", "columns swapped"},
                                  {"0 0\n0 1\n1 0\n", "taken as the base"}};
  for (size_t f = 0; f < sizeof files / sizeof *files; f++) {
    Profile profile = read_profile(scratch_text(files[f][0]), 0);
    const char *warning = strstr(notes, "warning: ");
    assert_true(warning && strstr(warning, files[f][1]));
    profile_release(&profile);
  }
}

static void what_cannot_be_revolved_or_marched_is_refused(void **state) {
  (void)state;
  const char *const files[][2] = {
      {"1 0\n.5 .05\n0 0\n.5 -.03\n1 0\n", "the two sides differ"},
      {"x r\n0 0\n4 1\n3 1.2\n10 1.5\n", "lines 3 and 4: x doubles back"},
      {"0 0\n4 1\n6 -1\n10 1.5\n", "line 3: the wall meets or crosses"},
      {"x,width,height\n0,0,0\n1,.6,.1\n", "line 3: the cross-section is an ellipse"},
      {"0 0\n1 0\n", "not a body of revolution"}};
  for (size_t f = 0; f < sizeof files / sizeof *files; f++) {
    Profile profile;
    assert_refused(profile_read(scratch_text(files[f][0]), 0, &profile, notes), ERROR_INPUT,
                   files[f][1]);
    profile_release(&profile);
  }
  MarchBody body;
  assert_refused(
      march_body_read((BodyFile){scratch_text("x r\n0 .2\n10 2\n"), true, 0}, &body, notes),
      ERROR_INPUT, "ogive solve -axisymmetric");
  march_body_destroy(&body);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_drawing_of_a_body_gives_its_meridian),
      cmocka_unit_test(flat_tips_steps_and_wide_bodies_keep_their_shape),
      cmocka_unit_test(rounded_x_makes_no_staircase),
      cmocka_unit_test(a_waist_is_kept_where_a_typing_error_is_not),
      cmocka_unit_test(a_chord_sets_the_scale),
      cmocka_unit_test(a_guess_is_a_warning),
      cmocka_unit_test(what_cannot_be_revolved_or_marched_is_refused),
  };
  return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
