// One grid saved as Plot3D in many ways reads back as that grid.
#include "geometry_checks.h"
#include "mesh/export/plot3d.h"

enum { NI = 24, NJ = 6 };

typedef struct {
  int marker; // bytes round each binary record; -1 for a formatted file
  bool big_endian, single, counted, blanked, split;
  int span_index, span_axis; // -1 for a 2D file
  int planes;
  bool transposed, reversed, inward, open_seam, without_z;
  int seam;
} Form;

static Point nodes[NJ + 1][NI + 1];

static Grid original(void) {
  Grid grid = make_grid((GridRequest){.body = "naca4412", .ni = NI, .nj = NJ, .farfield = 3});
  for (int j = 0; j <= NJ; j++)
    for (int i = 0; i <= NI; i++) nodes[j][i] = node_of(&grid, i, j);
  return grid;
}

static void put_bits(FILE *file, const Form *form, uint64_t bits, int width) {
  for (int b = 0; b < width; b++)
    fputc((int)(bits >> 8 * (form->big_endian ? width - 1 - b : b) & 0xff), file);
}

static void put_integer(FILE *file, const Form *form, int value) {
  if (form->marker < 0)
    fprintf(file, " %d", value);
  else
    put_bits(file, form, (uint64_t)value, 4);
}

static void put_real(FILE *file, const Form *form, double value) {
  const union {
    double real;
    uint64_t bits;
  } wide = {value};
  const union {
    float real;
    uint32_t bits;
  } narrow = {(float)value};
  if (form->marker < 0)
    fprintf(file, form->single ? "%.8E,\r\n" : "%23.16E", value);
  else
    put_bits(file, form, form->single ? narrow.bits : wide.bits, form->single ? 4 : 8);
}

static void put_edge(FILE *file, const Form *form, int length) {
  if (form->marker < 0) fputc('\n', file);
  put_bits(file, form, (uint64_t)length, form->marker);
}

static double coordinate(const Form *form, const int size[3], int node, int axis) {
  const int index[] = {node % size[0], node / size[0] % size[1], node / size[0] / size[1]};
  const int span = form->span_index < 0 ? 2 : form->span_index;
  if (axis == form->span_axis) return -index[span];
  const int in_plane[] = {index[span == 0], index[span == 2 ? 1 : 2]};
  const int around = in_plane[form->transposed];
  const int outward = in_plane[!form->transposed];
  const int i = (NI + form->seam + (form->reversed ? -around : around)) % NI;
  const Point z = nodes[form->inward ? NJ - outward : outward][i];
  return axis == (form->span_axis == 0) ? creal(z) : cimag(z);
}

static const char *write_form(const Form *form, int blocks) {
  int rank = form->span_index < 0 ? 2 : 3;
  int size[3] = {1, 1, 1};
  for (int d = 0, kept = 0; d < rank; d++)
    size[d] = d == form->span_index ? form->planes
                                    : (kept++ == form->transposed ? NI + !form->open_seam : NJ + 1);
  FILE *file = scratch_open();
  for (int record = !form->counted; record < 2; record++) {
    const int count = record == 0 ? 1 : rank * blocks;
    put_edge(file, form, 4 * count);
    for (int k = 0; k < count; k++) put_integer(file, form, record == 0 ? blocks : size[k % rank]);
    put_edge(file, form, 4 * count);
  }
  const int count = size[0] * size[1] * size[2];
  const int real_bytes = count * (form->single ? 4 : 8);
  rank -= form->without_z;
  const int arrays = rank + form->blanked;
  for (int k = 0; k < blocks * arrays; k++) {
    const int axis = k % arrays;
    const int length = form->split ? (axis < rank ? real_bytes : 4 * count)
                                   : rank * real_bytes + 4 * count * form->blanked;
    if (form->split || axis == 0) put_edge(file, form, length);
    for (int node = 0; node < count && axis < rank; node++)
      put_real(file, form, coordinate(form, size, node, axis));
    for (int node = 0; node < count && axis == rank; node++) put_integer(file, form, 1);
    if (form->split || axis == arrays - 1) put_edge(file, form, length);
  }
  return scratch_close(file);
}

static bool toss(void) { return drand48() < 0.5; }

static Form random_form(void) {
  static const int markers[] = {-1, -1, 4, 4, 8, 0};
  Form form = {.marker = markers[(int)draw(0, 6)], .span_index = -1, .span_axis = -1};
  bool *const switches[] = {&form.big_endian, &form.single,     &form.counted,  &form.blanked,
                            &form.split,      &form.transposed, &form.reversed, &form.inward};
  for (size_t s = 0; s < sizeof switches / sizeof *switches; s++) *switches[s] = toss();
  form.seam = toss() ? 0 : (int)draw(3, NI - 3);
  form.open_seam = drand48() < 0.2;
  if (toss()) return form;
  form.span_index = (int)draw(0, 3);
  form.span_axis = (int)draw(0, 3);
  form.planes = 1 + toss();
  form.without_z = form.span_index == 2 && form.span_axis == 2 && form.planes == 1 && !form.blanked;
  return form;
}

static void every_form_reads_as_the_same_grid(void **state) {
  (void)state;
  Grid expected = original();
  srand48(6);
  for (int trial = 0; trial < 600; trial++) {
    const Form form = random_form();
    Grid grid = make_grid((GridRequest){.grid_file = write_form(&form, 1)});
    const double difference = grid_difference(&grid, &expected);
    if (!(difference <= (form.single ? 1e-7 : 0)))
      fail_msg("trial %d is off by %g: %s", trial, difference, grid.notes);
    assert_true(grid.sharp_trailing_edge);
    grid_destroy(&grid);
  }
  grid_destroy(&expected);
}

static void cut_and_multi_block_files_are_named(void **state) {
  (void)state;
  Grid expected = original();
  srand48(7);
  for (int trial = 0; trial < 100; trial++) {
    Form form = random_form();
    form.counted = true;
    assert_no_grid((GridRequest){.grid_file = write_form(&form, 3)}, "multi-block");
    assert_no_grid((GridRequest){.body = scratch_path}, "multi-block");
    assert_int_equal(truncate(write_form(&form, 1), 1001), 0);
    assert_no_grid((GridRequest){.grid_file = scratch_path}, scratch_path);
  }
  grid_destroy(&expected);
}

static void a_written_grid_reads_back_to_the_bit(void **state) {
  (void)state;
  Grid written = make_grid((GridRequest){.body = "ellipse", .ni = 37, .nj = 11});
  FILE *file = scratch_open();
  assert_ok(plot3d_write(&written, PLOT3D_FORMATTED, file, "scratch"));
  Grid read = make_grid((GridRequest){.grid_file = scratch_close(file)});
  assert_true(grid_difference(&read, &written) == 0);
  assert_false(read.sharp_trailing_edge);
  file = fopen("/dev/full", "w");
  assert_non_null(file);
  assert_refused(plot3d_write(&written, PLOT3D_FORMATTED, file, "full"), ERROR_SYSTEM, "No space");
  fclose(file);
  grid_destroy(&written);
  grid_destroy(&read);
}

static void a_c_grid_gives_its_wall(void **state) {
  (void)state;
  Grid expected = original();
  FILE *file = scratch_open();
  fprintf(file, "%d 3 1\n", NI + 7);
  for (int k = 0; k < 6 * (NI + 7); k++) {
    const int i = k % (NI + 7) - 3;
    const int j = k / (NI + 7) % 3;
    const Point wake = point(1 + fmax(-i, i - NI), i <= 0 ? -0.1 * j : 0.1 * j);
    const Point z = i > 0 && i < NI ? nodes[j][i] : wake;
    fprintf(file, "%.17g\n", k < 3 * (NI + 7) ? creal(z) : cimag(z));
  }
  fprintf(file, "%d*0.0E+00\n", 3 * (NI + 7));
  scratch_close(file);
  Grid grid = make_grid((GridRequest){.body = scratch_path, .ni = NI, .nj = NJ, .farfield = 3});
  assert_noted(&grid, "24 wall nodes of a Plot3D C-grid");
  for (int i = 0; i < NI; i++) // the body is moved, to put its foremost node at the origin
    assert_below(distance(node_of(&grid, i, 0) - node_of(&grid, 0, 0), nodes[0][i] - 1), 0.005);
  grid_destroy(&grid);
  grid_destroy(&expected);
}

static void defects_are_named(void **state) {
  (void)state;
  const char *const cases[][2] = {
      {"1\n3 3\n0 1 2\n0 1 NaN\n", "line 4: \"NaN\" is not a number"},
      {"1\n3 3\n0 1 2 0 1 2\n", "cut short"},
      {"1\n3 3\n0 1 2 0 1 2 0 1 2 3*0 3*1 3*2\n", "needs -boundaries"},
      {"3 3 3\n0 1 2 0 1 2 0 1 2 0 1 2 0 1 2 0 1 2 0 1 2 0 1 2 0 1 2 27*0 27*1", "three-dim"},
      {"1\n99999 99999\n1999999999*0\n", "more values"},
      {"A SECTION\n1 0\n0 0\n", "-body"},
  };
  for (size_t c = 0; c < sizeof cases / sizeof *cases; c++)
    assert_no_grid((GridRequest){.grid_file = scratch_text(cases[c][0])}, cases[c][1]);

  Grid grid = original();
  grid_destroy(&grid);
  const Form form = {.marker = 4, .span_index = -1, .span_axis = -1};
  GridQuality quality;
  nodes[3][7] = nodes[0][7];
  grid = make_grid((GridRequest){.grid_file = write_form(&form, 1)});
  assert_refused(grid_quality(&grid, 0, 0, NI, NJ, &quality), ERROR_INPUT, "i = 7-8, j = 3-4");
  grid_destroy(&grid);
  grid = original();
  grid_destroy(&grid);
  nodes[3][7] += 1.2 * (nodes[3][8] - nodes[3][7]); // the cell's area stays positive
  grid = make_grid((GridRequest){.grid_file = write_form(&form, 1)});
  assert_refused(grid_quality(&grid, 0, 0, NI, NJ, &quality), ERROR_INPUT, "i = 8-9, j = 3-4");
  grid_destroy(&grid);
  nodes[3][7] = NAN;
  grid = make_grid((GridRequest){.grid_file = write_form(&form, 1)});
  assert_refused(grid_quality(&grid, 0, 0, NI, NJ, &quality), ERROR_INPUT,
                 "i = 8, j = 4 is not a finite");
  grid_destroy(&grid);
}

// Behind a trailing edge that points down, the seam's first step leaves the lower wall's cell with
// its short side reversed.
static void a_twisted_tip_is_no_fold(void **state) {
  (void)state;
  const Point wall = point(-1, 0.06), above = point(-1, 0.059);
  assert_false(is_folded(0, wall, above, 1e-6));
  assert_true(is_folded(0, wall, above, 1e-3));
}

static void a_grid_that_lies_oddly_gets_a_warning(void **state) {
  (void)state;
  const struct {
    Point factor, shift;
    const char *warning;
  } moves[] = {{1000, 0, "chord is 99"},
               {1, -0.5, "moment is taken about"},
               {-1, 1, "backwards"},
               {I, 0, "across the free stream"}};
  const Form form = {.marker = -1, .span_index = -1, .span_axis = -1};
  for (size_t m = 0; m < sizeof moves / sizeof *moves; m++) {
    Grid grid = original();
    grid_destroy(&grid);
    for (int j = 0; j <= NJ; j++)
      for (int i = 0; i <= NI; i++) nodes[j][i] = moves[m].factor * nodes[j][i] + moves[m].shift;
    grid = make_grid((GridRequest){.grid_file = write_form(&form, 1)});
    assert_noted(&grid, moves[m].warning);
    grid_destroy(&grid);
  }
  FILE *file = fopen(scratch_path, "a");
  assert_non_null(file);
  fprintf(file, "%d*1 2*0\n", (NI + 1) * (NJ + 1) - 2);
  Grid grid = make_grid((GridRequest){.grid_file = scratch_close(file)});
  assert_noted(&grid, "IBLANK marks 2 nodes");
  grid_destroy(&grid);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_form_reads_as_the_same_grid),
      cmocka_unit_test(cut_and_multi_block_files_are_named),
      cmocka_unit_test(a_written_grid_reads_back_to_the_bit),
      cmocka_unit_test(a_c_grid_gives_its_wall),
      cmocka_unit_test(defects_are_named),
      cmocka_unit_test(a_twisted_tip_is_no_fold),
      cmocka_unit_test(a_grid_that_lies_oddly_gets_a_warning),
  };
  return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
