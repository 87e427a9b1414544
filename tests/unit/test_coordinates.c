// Coordinate files: one shape in many forms, and the message for each defect.
#include "formats/body/section_file.h"
#include "geometry_checks.h"

enum { SIDE = 20 }; // intervals on each surface

// Point k of a cambered section, from -SIDE at the lower trailing edge to SIDE at the upper.
static Point shape(int k, double gap) {
  const double x = pow(sin(M_PI / 2 * k / SIDE), 2);
  const double y = 0.1 * x * (1 - x) + copysign(0.15 * sqrt(x) * (1 - x) + gap / 2 * x, k);
  return point(round(1e6 * x) / 1e6, round(1e6 * y) / 1e6);
}

typedef struct {
  const char *head, *row, *between, *tail;
  int runs[4]; // from and to, of one block or two
  double scale, shift;
  char point;
} Form;

static void write_run(FILE *file, const Form *form, int from, int to, double gap) {
  for (int k = from, step = to > from ? 1 : -1; k != to + step; k += step) {
    const Point z = shape(k, gap);
    char row[128];
    (void)snprintf(row, sizeof row, form->row, form->shift + form->scale * creal(z),
                   form->scale * cimag(z) - form->shift);
    for (char *c = row; form->point && (c = strchr(c, '.'));) *c = form->point;
    fputs(row, file);
  }
}

static const char *write_form(const Form *form, double gap) {
  FILE *file = scratch_open();
  fputs(form->head, file);
  write_run(file, form, form->runs[0], form->runs[1], gap);
  fputs(form->between, file);
  if (form->runs[2] != form->runs[3]) write_run(file, form, form->runs[2], form->runs[3], gap);
  fputs(form->tail, file);
  return scratch_close(file);
}

#define SELIG                                                                                      \
  { SIDE, -SIDE }
#define PLAIN "%.6f %.6f\n"
static const Form forms[] = {
    {"SELIG 12.5%\n", PLAIN, "", "", SELIG, 1, 0, 0},
    {"", "%.6f\t%.6f\r", "", "", {-SIDE, SIDE}, 1, 0, 0},
    {"4412\n", "%.6f %.6f\n\n", "", "\n1 March 1999, by me\n", SELIG, 1, 0, 0},
    {"41\n", "%9.6f%9.6f\n", "", "", SELIG, 1, 0, 0},
    {"64 210 mod\n# x y\n", "%.6f %.6f # a point\n", "", "", SELIG, 1, 0, 0},
    {"LEDNICER\n 21. 21.\n\n", PLAIN, "\n", "", {0, SIDE, 0, -SIDE}, 1, 0, 0},
    {"21 20\n", "%.4f %.4f\n", "", "", {0, -SIDE, 1, SIDE}, 100, 0, 0},
    {"Upper\n", PLAIN, "Lower\n", "", {SIDE, 0, -SIDE, 0}, 1, 0, 0},
    {"21\n", "%.6f %.6f 0.0\n", "21\n", "", {SIDE, 0, 0, -SIDE}, 1, 0, 0},
    {"From the nose\n", PLAIN, "", "", {0, SIDE, -SIDE, 0}, 1, 0, 0},
    {"From the middle\n", PLAIN, "", "", {9, SIDE, -SIDE, 9}, 1, 0, 0},
    {"MSES\n-2.0 3.0 -2.5 3.5\n", " %.7E %.7E\n", "", "", SELIG, 1, 0, 0},
    {"\xef\xbb\xbfx,y\r\n", "\"%.6f\",\"%.6f\",\r\n", "", ",,\r\n", SELIG, 1, 0, 0},
    {"sep=;\nx;y\n", "%.6f;%.6f\n", "", "", SELIG, 2000, -77, ','},
    {"", "%.6f %.6f\n", "", "", SELIG, 1, 0, ','},
    {"Profil f\xfcr Fl\xfcgel\n", "(%.9f, %.9f)\n", "", "", SELIG, 0.001, 5, 0},
    {"y,cp,x\n", "%2$.6f,%2$.2f,%1$.6f\n", "", "", SELIG, 1, 0, 0},
    {"x,y,remark\n", "%.6f,%.6f,checked\n", "", "", SELIG, 1, 0, 0},
    {"Name,A\nChord(mm),150\n,\nAirfoil surface,\nX(mm),Y(mm)\n", "%.6f,%.6f\n", "",
     ",\nCamber line,\nX(mm),Y(mm)\n0,0\n75,3.75\n150,0\n", SELIG, 150, 0, 0},
    {"", "%.4fmm %.4f mm 0mm\n", "", "", SELIG, 100, 0, 0},
    {"side,x,y\n", "upper,%.6f,%.6f\n", "", "", SELIG, 1, 0, 0},
    {"", "%.0f,%.0f,0\n", "", "", SELIG, 1e6, 0, 0},
    {"x,y,z\n", "%1$.6f,%2$.6fe-15,%2$.6f\n", "", "", SELIG, 1, 0, 0},
    {"", "1,%09.5f\t%.5f\n", "", "", SELIG, 100, 200, 0},
    {"", "1 %09.5f;%.5f\n", "", "", SELIG, 100, 200, ','},
    {"", "%.6fE 02 %.6f+02\n", "", "", SELIG, 1, 0, 0},
    {"MSES\n", PLAIN, "", "999.0 999.0\n", SELIG, 1, 0, 0},
    {"42 NumCoords ! and the reference\n! x/c y/c\n0.25 0\n! shape\n", PLAIN, "", "", SELIG, 1, 0,
     0},
    {"\"DEFAULT\" InterpOrd\n1 NonDimArea\n42 NumCoords\n0.25 0\n", PLAIN, "",
     "1 NumTabs\n0.75 Re\n-180 0 0.6\n0 0.2 0.01\n", SELIG, 1, 0, 0},
    {"# ICEM\n21 0\n", "%.6f %.6f 0.0\n", "21 0\n", "", {0, SIDE, 0, -SIDE}, 1, 0, 0},
    {"21 2\n", "%.6f %.6f 0.0\n", "", "", {0, SIDE, 0, -SIDE}, 1, 0, 0},
    {"DEMO GEOM AIRFOIL FILE\n2412\n0\tSym Flag (0 - No, 1 - Yes)\n21\tNum Pnts Upper\n21\tNum "
     "Pnts Lower\n",
     PLAIN,
     "\n",
     "",
     {0, SIDE, 0, -SIDE},
     1,
     0,
     0},
    {"TITLE = \"A\"\nVARIABLES = \"Z\"\n\"X\"\nZONE T=\"upper\", I=21\n",
     "%2$.6f %1$.6f\n",
     "ZONE T=\"lower\", I=21\n",
     "",
     {0, SIDE, 0, -SIDE},
     1,
     0,
     0},
    {"X,Y,Z\n", "%1$.6f,%2$.6fe-1,%2$.6f\n", "", "", SELIG, 1, 0, 0},
    {"", "%1$.6f %1$.6f %2$.6f\n", "", "", SELIG, 1, 0, 0},
    {"", "7 %2$.6f %1$.6f\n", "", "", SELIG, 1, 0, 0},
    {"x (m),y (mm)\n", "%.6f,%.6fe3\n", "", "", SELIG, 1, 0, 0},
    {"3d=true\npolyline=true\n", "1 %.6f %.6f\n", "", "", SELIG, 1, 0, 0},
    {"Repeats\n", "%1$.6f %2$.6f\n%1$.6f %2$.6f\n", "", "", SELIG, 1, 0, 0},
};

static Grid small_grid(const char *path) {
  return make_grid((GridRequest){.body = path, .ni = 32, .nj = 4});
}

static void one_shape_in_any_form_gives_one_grid(void **state) {
  (void)state;
  for (int blunt = 0; blunt < 2; blunt++) {
    Grid expected = small_grid(write_form(forms, 0.004 * blunt));
    for (size_t f = 1; f < sizeof forms / sizeof *forms; f++) {
      Grid grid = small_grid(write_form(&forms[f], 0.004 * blunt));
      const double difference = grid_difference(&grid, &expected);
      if (!(difference < 1e-9) || strstr(grid.notes, "warning"))
        fail_msg("form %zu is off by %g: %s", f, difference, grid.notes);
      grid_destroy(&grid);
    }
    grid_destroy(&expected);
  }
}

static void assert_is_the_shape(FILE *file) {
  Grid grid = small_grid(scratch_close(file)), expected = small_grid(write_form(forms, 0));
  if (!(grid_difference(&grid, &expected) < 1e-9) || strstr(grid.notes, "warning"))
    fail_msg("%s", grid.notes);
  grid_destroy(&grid);
  grid_destroy(&expected);
}

// All the x, then all the y; `spoilt` moves one point.
static FILE *by_variable(const char *head, int copies, const char *tail, int spoilt) {
  FILE *file = scratch_open();
  fputs(head, file);
  for (int pass = 0; pass < 2 * copies; pass++)
    for (int k = SIDE; k >= -SIDE; k--)
      fprintf(file, "%.6f%c",
              pass < copies ? creal(shape(k, 0)) : cimag(shape(k, 0)) + 0.05 * (k == spoilt),
              k % 10 ? ' ' : '\n');
  fputs(tail, file);
  return file;
}

static void surfaces_and_blocks_list_one_variable_after_another(void **state) {
  (void)state;
  assert_is_the_shape(by_variable("1\n41 2 1\n", 2, "41*0 41*1\n", 99));
  assert_is_the_shape(by_variable("41 1\n", 1, "", 99));
  assert_is_the_shape(by_variable("VARIABLES = x, y\nZONE I=41, DATAPACKING=BLOCK\n", 1, "", 99));
  assert_no_grid((GridRequest){.body = scratch_close(by_variable("1\n41 1 1\n", 1, "41*0\n", 10))},
                 "node 11: this point stands");
  assert_no_grid(
      (GridRequest){.body = scratch_close(by_variable("ZONE I=40, F=BLOCK\n", 1, "", 99))},
      "DATAPACKING=POINT");
}

static void numbered_points_depths_and_interpolated_points_give_the_shape(void **state) {
  (void)state;
  FILE *file = scratch_open(); // DesignModeler's, which ends by closing the curve
  for (int k = SIDE; k > -SIDE; k--)
    fprintf(file, "1 %d %.6f %.6f 0\n", SIDE - k + 1, creal(shape(k, 0)), cimag(shape(k, 0)));
  fputs("1 0\n", file);
  assert_is_the_shape(file);

  file = scratch_open();
  fputs("Station Upper Lower\n", file);
  for (int k = 0; k <= SIDE; k++)
    fprintf(file, "%.6f %.6f %.6f\n", creal(shape(k, 0)), cimag(shape(k, 0)), -cimag(shape(-k, 0)));
  assert_is_the_shape(file);

  file = scratch_open();
  for (int k = 3 * SIDE; k >= -3 * SIDE; k--) {
    const Point z =
        shape(k / 3, 0) + abs(k % 3) / 3.0 * (shape(k / 3 + (k > 0 ? 1 : -1), 0) - shape(k / 3, 0));
    fprintf(file, "%.9f %.9f\n", creal(z), cimag(z));
  }
  assert_is_the_shape(file);
}

static void openvsp_mirrors_a_symmetric_section(void **state) {
  (void)state;
  Grid half =
      small_grid(scratch_text("A FILE\nB\n1 Sym Flag\n3 Num Pnts Upper\n0 0\n.5 .05\n1 0\n"));
  Grid whole = small_grid(scratch_text("1 0\n.5 .05\n0 0\n.5 -.05\n1 0\n"));
  assert_below(grid_difference(&half, &whole), 1e-12);
  grid_destroy(&half);
  grid_destroy(&whole);
  assert_no_grid(
      (GridRequest){.body = scratch_text("@\"shape.txt\" NumCoords\n0 0.2\n5 0.7\n9 1\n")},
      "holds no shape");
}

static void a_plate_with_round_edges_keeps_its_flat_sides(void **state) {
  (void)state;
  FILE *file = scratch_open();
  for (int quarter = 0; quarter < 4; quarter++)
    for (int k = 0; k <= 7; k++) {
      const Point z =
          (quarter % 3 ? 0.02 : 0.98) + 0.02 * cexp(point(0, M_PI / 2 * (quarter + k / 7.0)));
      fprintf(file, "%.7f %.7f\n", creal(z), cimag(z));
    }
  Grid grid = make_grid((GridRequest){.body = scratch_close(file), .ni = 256, .nj = 4});
  for (int i = 0; i < grid.ni; i++) assert_below(fabs(cimag(node_of(&grid, i, 0))), 0.02001);
  assert_false(strstr(grid.notes, "backwards") || strstr(grid.notes, "bulges") ||
               strstr(grid.notes, "corner"));
  grid_destroy(&grid);
}

// The Selig form, with the point on `line` replaced; an empty replacement ends the file there.
static const char *with_line(int line, const char *replacement) {
  FILE *file = scratch_open();
  fputs("TITLE\n", file);
  for (int k = SIDE; k >= -SIDE; k--) {
    const bool replaced = SIDE - k + 2 == line;
    if (replaced && !*replacement) break;
    if (replaced)
      fprintf(file, "%s\n", replacement);
    else
      fprintf(file, PLAIN, creal(shape(k, 0)), cimag(shape(k, 0)));
  }
  return scratch_close(file);
}

static void a_defect_is_refused_with_its_line(void **state) {
  (void)state;
  const struct {
    int line;
    const char *replacement, *message;
  } defects[] = {
      {12, "0.5 O.078", "line 12: \"0.5 O.078\" is not a point"},
      {12, "0.5 nan", "line 12"},
      {12, "0.5", "line 12"},
      {12, "0.5 0.078 0.3", "line 12"},
      {12, "0,5 0,078", "line 12"},
      {12, "see overleaf", "line 12"},
      {2, "1.0 inf", "line 2"},
      {2, "1,000.0 0.0", "line 2"},
      {42, "1.0", "line 42"},
      {42, "10000 0.0", "line 42: \"10000 0.0\" lies far"},
      {12, "0.5 0.78", "line 12: this point stands"},
      {12, "0.5 -0.078", "line 12"},
      {12, "0.05 0.078", "12"},
      {37, "", "line 36: the lower surface stops at x = 0.794"},
      {23, "", "one surface only"},
      {42, "1 0\n999.0 999.0\n1.1 0\n1.0 -0.1\n1.1 -0.02", "line 43: \"999.0 999.0\" separates"},
      {42, "1 0\nFLAP\n1.3 -0.1\n1.1 0\n1.0 -0.1\n1.1 -0.1\n1.3 -0.1", "line 43: \"FLAP\" begins"},
  };
  for (size_t d = 0; d < sizeof defects / sizeof *defects; d++)
    assert_no_grid((GridRequest){.body = with_line(defects[d].line, defects[d].replacement)},
                   defects[d].message);
  assert_no_grid(
      (GridRequest){.body = with_line(42, "1 0\n1.3 -0.1\n1.1 0\n1.05 -0.1\n1.1 -0.1\n1.3 -0.1")},
      "line 43: \"1.3 -0.1\" begins");
  const Form swapped = {"", "%2$.6f %1$.6f\n", "", "", SELIG, 1, 0, 0};
  assert_no_grid((GridRequest){.body = write_form(&swapped, 0)}, "first column");
  const Form twice = {"", PLAIN, "", "", {SIDE, -SIDE, SIDE, -SIDE}, 1, 0, 0};
  assert_no_grid((GridRequest){.body = write_form(&twice, 0)}, "more than one section");
  assert_no_grid((GridRequest){.body = scratch_text("x,y\n,0\n2,.1\n3,.2\n")},
                 "line 2: \",0\" is not");
  assert_no_grid((GridRequest){.body = scratch_text("x,y\n0,\n2,.1\n3,.2\n")},
                 "line 2: \"0,\" is not");
  assert_no_grid((GridRequest){.body = scratch_text("just\nwords\n")}, "no coordinates");
  assert_no_grid((GridRequest){.body = scratch_text("1 0\n1 0\n1 0\n")}, "chord");
}

static void a_repair_is_told(void **state) {
  (void)state;
  Grid expected = small_grid(write_form(forms, 0));
  const Form miscounted = {"T\n19. 23.\n\n", PLAIN, "\n", "", {0, SIDE, 0, -SIDE}, 1, 0, 0};
  const Form dotted = {"T\n1.0000 ......\n", PLAIN, "", "", SELIG, 1, 0, 0};
  const Form unclosed = {"T\n", PLAIN, "", "", {SIDE, 1 - SIDE}, 1, 0, 0};
  const Form counted = {"41 1\n", PLAIN, "", "", SELIG, 1, 0, 0};
  const Form in_mm = {"T\n19 20\n", "%.3f %.3f\n", "\n", "", {0, SIDE, 0, -SIDE}, 1000, 0, 0};
  const Form remarked = {"T\n", PLAIN, "", "Centre:\n0.25 0.0\n", SELIG, 1, 0, 0};
  const Form *const repaired[] = {&miscounted, &dotted, &unclosed, &counted, &in_mm, &remarked};
  const char *const warnings[] = {"warning: line 2 gives counts of 19 and 23",
                                  "line 2 has no ordinate",
                                  "short at line 41",
                                  "took line 1 for point counts",
                                  "counts of 19 and 20",
                                  "complete at line 42"};
  for (int r = 0; r < 6; r++) {
    Grid grid = small_grid(write_form(repaired[r], 0));
    assert_noted(&grid, warnings[r]);
    assert_below(grid_difference(&grid, &expected), 1e-12);
    grid_destroy(&grid);
  }
  grid_destroy(&expected);
}

static void a_doubtful_shape_is_kept_with_a_warning(void **state) {
  (void)state;
  const Form mixed_units = {"", "%.6fe2 %.6f\n", "", "", SELIG, 1, 0, 0};
  const Form backwards = {"", PLAIN, "", "", SELIG, -1, 0, 0};
  const Form gappy = {"", PLAIN, "", "", {SIDE, 16, 4, -SIDE}, 1, 0, 0};
  const Form *const doubtful[] = {&mixed_units, &backwards, &gappy, NULL};
  const char *const warnings[] = {"have the same units", "may face backwards", "add points there",
                                  "a step, 0.34% of the chord high, at lines 11 and 12"};
  for (int d = 0; d < 4; d++) {
    Grid grid =
        small_grid(doubtful[d] ? write_form(doubtful[d], 0) : with_line(12, "0.578 0.0759"));
    assert_noted(&grid, warnings[d]);
    grid_destroy(&grid);
  }
}

// As a march reads it, which mirrors a single surface.
static Section read_section(const char *path) {
  Coordinates shape;
  Section section;
  char notes[NOTES_SIZE] = "";
  assert_ok(coordinates_read(path, USE_MARCHED, &shape, notes));
  assert_ok(section_from(&shape, 0, &section, notes));
  coordinates_release(&shape);
  return section;
}

static void one_surface_may_end_in_a_long_straight_run(void **state) {
  (void)state;
  FILE *file = scratch_open();
  for (int k = 0; k <= 20; k++) fprintf(file, "%d %g\n", k, k * (40 - k) / 200.0);
  fputs("100 2\n", file);
  Section section = read_section(scratch_close(file));
  assert_true(section.one_sided && section.chord == 100);
  section_release(&section);
}

static void a_polygon_may_have_a_waist(void **state) {
  (void)state;
  Section section = read_section(scratch_text("0 0\n.2 .08\n.4 .1\n.5 .05\n.6 .1\n.8 .1\n1 .08\n"));
  assert_int_equal(section.points.count, 13);
  section_release(&section);
}

static void a_diamond_is_read_raw_from_any_form(void **state) {
  (void)state;
  const char *const diamonds[] = {"1 0\n0.5 0.05\n0 0\n0.5 -0.05\n1 0\n",
                                  "0,0\n10,-1\n20,0\n10,1\n",
                                  "D\n3 3\n0 0\n.5 .05\n1 0\n\n0 0\n.5 -.05\n1 0\n",
                                  "x yu yl\n0 0 0\n.5 .05 -.05\n1 0 0\n",
                                  "1 2 0\n2 1 .1\n3 0 0\n4 1 -.1\n5 2 0\n",
                                  "3 7\n4 7.1\n5 7\n",
                                  "0 0 0\n1 .1 -.1\n2 0 0\n"};
  for (int d = 0; d < 7; d++) {
    Section section = read_section(scratch_text(diamonds[d]));
    assert_int_equal(section.one_sided, d == 5);
    const Point corners[] = {1, point(0.5, -0.05), 0, point(0.5, 0.05), 1};
    assert_int_equal(section.points.count, 5);
    for (int k = 0; k < 5; k++) assert_below(distance(section.points.at[k], corners[k]), 1e-14);
    section_release(&section);
  }
}

static void an_oversized_file_is_refused(void **state) {
  (void)state;
  FILE *file = scratch_open();
  for (int k = 0; k <= 100000; k++) fputs("0.5 0.1\n", file);
  assert_no_grid((GridRequest){.body = scratch_close(file)}, "over 100000 lines");
  assert_int_equal(truncate(scratch_text("TITLE\n1.0 0.0\n"), 17 << 20), 0);
  assert_no_grid((GridRequest){.body = scratch_path}, "limit of 16 MiB");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(one_shape_in_any_form_gives_one_grid),
      cmocka_unit_test(surfaces_and_blocks_list_one_variable_after_another),
      cmocka_unit_test(numbered_points_depths_and_interpolated_points_give_the_shape),
      cmocka_unit_test(openvsp_mirrors_a_symmetric_section),
      cmocka_unit_test(a_plate_with_round_edges_keeps_its_flat_sides),
      cmocka_unit_test(a_defect_is_refused_with_its_line),
      cmocka_unit_test(a_repair_is_told),
      cmocka_unit_test(a_doubtful_shape_is_kept_with_a_warning),
      cmocka_unit_test(one_surface_may_end_in_a_long_straight_run),
      cmocka_unit_test(a_polygon_may_have_a_waist),
      cmocka_unit_test(a_diamond_is_read_raw_from_any_form),
      cmocka_unit_test(an_oversized_file_is_refused),
  };
  return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
