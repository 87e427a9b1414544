// What the one reader takes each column for, with a header and without.
#include "formats/body/march_body_file.h"
#include "formats/body/section_file.h"
#include "geometry_checks.h"

static char notes[NOTES_SIZE];

static int read_marched(const char *text, bool axisymmetric, MarchBody *body) {
  notes[0] = '\0';
  return march_body_read((BodyFile){scratch_text(text), axisymmetric, 0}, body, notes);
}

// Its two sizes at 0.4 of its length, over that length.
static void assert_body(const char *text, bool axisymmetric, SectionKind kind, double first,
                        double second) {
  MarchBody body;
  if (read_marched(text, axisymmetric, &body) != 0) fail_msg("%s\n%s", text, error_message());
  const double x = 0.4 * body.length;
  const double error =
      hypot(curve_at(march_body_curve(&body, 0), x, LOOK_BEHIND).y / body.length - first,
            curve_at(march_body_curve(&body, 1), x, LOOK_BEHIND).y / body.length - second);
  if (body.section != kind || !(error < 1e-6) || strstr(notes, "warning") ||
      !strstr(notes, "took the columns for"))
    fail_msg("%s\nis of kind %d, and off by %g: %s", text, body.section, error, notes);
  march_body_destroy(&body);
}

static void a_header_that_names_a_radius_makes_a_body_of_revolution(void **state) {
  (void)state;
  const char *const files[] = {
      "x,r\n0,0\n4,1\n10,1.5\n",
      "r,x\n0,0\n1,4\n1.5,10\n",
      "z r\n0 0\n4 1\n10 1.5\n",
      "x,diameter\n0,0\n4,2\n10,3\n",
      "Station;D\n0;0\n4;2\n10;3\n",
      "x,diameter,radius\n0,0,0\n4,2,1\n10,3,1.5\n",
      "n,x,r\n1,0,0\n2,4,1\n3,10,1.5\n",
      ",x,radius\n0,0,0\n1,4,1\n2,10,1.5\n",
      "x r\n0 0 0\n1 4 1\n2 10 1.5\n",
      ",,x,r,\n,,0,0,\n,,4,1,\n,,10,1.5,\n",
      "# x [m]  r [mm]\n0 0\n4 1000\n10 1500\n",
      "x_in,OD_mm\n0,0\n4,50.8\n10,76.2\n",
      "\"x, cm\",\"Radius, mm\"\n0,0\n4,10\n10,15\n",
      "x\tr\ncm\tmm\n0\t0\n4\t10\n10\t15\n",
      "x/L,r/L (%)\n0,0\n0.4,10\n1,15\n",
      "x/D r/D\n0 0\n4 1\n10 1.5\n",
      "Axial position  Outer radius  Inner radius\n0 0 0\n4 1 0.9\n10 1.5 1.4\n",
      "A nose\nx,r,slope,area\n0,0,14,0\n4,1,9,3.14\n10,1.5,4,7.07\n",
      "x\xef\xbc\x88m\xef\xbc\x89,r (cm)\n0,0\n\xef\xbc\x94,100\n10,150\n",
      "x\xc2\xa0r\n0 0\n4 1\n10 1.5\n",
      "s,radius\n0,0\n4,1\n10,1.5\n",
      "x,r,z\n0,1.5,0\n6,1,0\n10,0,0\n"};
  for (size_t f = 0; f < sizeof files / sizeof *files; f++)
    for (int asked = 0; asked < 2; asked++)
      assert_body(files[f], asked, SECTION_CIRCULAR, 0.1, 0.1);
}

static void a_revolved_profile_needs_no_header(void **state) {
  (void)state;
  const char *const files[] = {"0 0 0\n4 1 0\n10 1.5 0\n",
                               "0 0 0\n4 0 1\n10 0 1.5\n",
                               "0 0 0\n0 1 4\n0 1.5 10\n",
                               "0 0 0\n1 .25 0\n2 .5 0\n3 .75 0\n",
                               "1 0 0\n2 4 1\n3 10 1.5\n",
                               "0 0 0\n1 4 1\n2 10 1.5\n",
                               "0 0 0\n4 1 2\n10 1.5 3\n",
                               "0 0\n1 4\n1.5 10\n",
                               "x,y,z\n0,0,0\n4,0.6,0.8\n10,0.9,1.2\n",
                               "Model D\n0 0\n4 1\n10 1.5\n"};
  for (size_t f = 0; f < sizeof files / sizeof *files; f++)
    assert_body(files[f], true, SECTION_CIRCULAR, 0.1, 0.1);
}

static void sizes_are_halves_unless_they_are_called_width_and_height(void **state) {
  (void)state;
  const char *const files[] = {"0 0 0\n4 1 .5\n10 3 .5\n",
                               "x,span,thickness\n0,0,0\n4,1,.5\n10,3,.5\n",
                               "x a b\n0 0 0\n4 1 .5\n10 3 .5\n",
                               "x,y,z\n0,0,0\n4,1,.5\n10,3,.5\n",
                               "x,width,height\n0,0,0\n4,2,1\n10,6,1\n",
                               "h w x\n0 0 0\n1 2 4\n1 6 10\n",
                               "x,half-width,semi_height\n0,0,0\n4,1,.5\n10,3,.5\n",
                               "i,x,full span,thickness\n1,0,0,0\n2,4,2,1\n3,10,6,1\n",
                               "x (m),halfspan (m),height (mm)\n0,0,0\n4,1,1000\n10,3,1000\n",
                               "0 3 .5\n6 1 .5\n10 0 0\n",
                               "0 0 0\n4 1 .5\n10 3 .5\n10 0 0\n"};
  for (size_t f = 0; f < sizeof files / sizeof *files; f++)
    assert_body(files[f], false, SECTION_ELLIPTIC, 0.1, 0.05);
}

static void named_surfaces_are_a_section_on_whichever_side_they_lie(void **state) {
  (void)state;
  const char *const files[] = {
      "x,y_upper,y_lower\n0,0,0\n4,.6,.2\n10,0,0\n",
      "Lower Station Upper\n0 0 0\n.2 4 .6\n0 10 0\n",
      "xl yl xu yu\n0 0 0 0\n4 .2 4 .6\n10 0 10 0\n",
      "Upper Lower\nx y x y\n0 0 10 0\n4 .6 4 .2\n10 0 0 0\n",
      "Abstand Upper Lower\n0 0 0\n4 .6 .2\n10 0 0\n",
      "x,zTop,zBottom\n0,0,0\n4,.6,.2\n10,0,0\n",
      "variables=i,x,y_up,phi_up,y_low\n1 0 0 9 0\n2 4 .6 3 .2\n3 10 0 -7 0\n"};
  for (size_t f = 0; f < sizeof files / sizeof *files; f++)
    assert_body(files[f], false, SECTION_CAMBERED, 0.06, -0.02);
  assert_body("x,y_upper,y_lower\n0,0,0\n4,.6,0\n10,0,0\n", false, SECTION_CAMBERED, 0.06, 0);
  assert_body("x/c t/c\n0 0\n.4 .06\n1 0\n", false, SECTION_SYMMETRIC, 0.03, 0.03);
  assert_body("x,half thickness\n0,0\n4,.6\n10,0\n", false, SECTION_SYMMETRIC, 0.06, 0.06);
}

static void what_has_two_readings_is_refused_with_the_remedy(void **state) {
  (void)state;
  const char *const files[][2] = {
      {"0 0 0\n4 .6 .2\n10 0 0\n", "put a header above it"},
      {"x/L,r/R\n0,0\n.4,.7\n1,1\n", "line 1: \"x/L,r/R\" measures"},
      {"x/L,r (mm)\n0,0\n.4,.7\n1,1\n", "in one unit"},
      {"n,x,r\n1,nan,0\n2,4,1\n3,7,1.2\n4,10,1.5\n", "line 2"},
      {"x,area\n0,0\n4,3\n10,7\n", "give the radius"},
      {"x,r1,r2\n0,0,0\n4,1,2\n10,2,3\n", "keep the outer wall's"},
      {"x,camber,thickness\n0,0,0\n4,.1,.3\n10,0,0\n", "give x, y_upper and y_lower"},
      {"0 0 0 0 0\n4 1 2 3 5\n10 2 1 5 9\n", "name them in a header"}};
  for (size_t f = 0; f < sizeof files / sizeof *files; f++) {
    MarchBody body;
    assert_refused(read_marched(files[f][0], false, &body), ERROR_INPUT, files[f][1]);
    march_body_destroy(&body);
  }
  assert_no_grid((GridRequest){.body = scratch_text("x,r\n0,0\n4,1\n10,1.5\n10,0\n0,0\n")},
                 "add -axisymmetric");
  assert_no_grid((GridRequest){.body = scratch_text("x,width,height\n0,0,0\n4,2,1\n10,6,1\n")},
                 "ogive march");
}

static void a_guess_between_readings_is_a_warning(void **state) {
  (void)state;
  const char *const files[][2] = {
      {"0 0 0\n1 .25 .05\n2 .5 .09\n3 .75 .115\n4 1 .125\n", "may number the rows"},
      {"x,span,thickness\n4,1,.5\n10,3,.5\n", "nose is put at x = 0"},
      {"x,r\n0,0\n400,.1\n1000,.15\n", "share their units"},
      {"x,half-span,thickness\n0,0,0\n4,1,.5\n10,3,.5\n", "only one size"},
      {"x upper lower\n0 0 0\n4 .3 .3\n7 .2 .2\n10 0 0\n", "for depths"}};
  for (size_t f = 0; f < sizeof files / sizeof *files; f++) {
    MarchBody body;
    assert_ok(read_marched(files[f][0], false, &body));
    const char *warning = strstr(notes, "warning: ");
    assert_true(warning && strstr(warning, files[f][1]));
    march_body_destroy(&body);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_header_that_names_a_radius_makes_a_body_of_revolution),
      cmocka_unit_test(a_revolved_profile_needs_no_header),
      cmocka_unit_test(sizes_are_halves_unless_they_are_called_width_and_height),
      cmocka_unit_test(named_surfaces_are_a_section_on_whichever_side_they_lie),
      cmocka_unit_test(what_has_two_readings_is_refused_with_the_remedy),
      cmocka_unit_test(a_guess_between_readings_is_a_warning),
  };
  return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
