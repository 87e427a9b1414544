// Text in its encodings, numbers, and tables of them.
#include "base/number.h"
#include "base/text.h"
#include "formats/table/point_table.h"
#include "geometry_checks.h"

#include <iconv.h>

static void assert_decodes(const void *bytes, size_t size, const char *expected) {
  Text text;
  assert_ok(text_read(scratch_bytes(bytes, size), 1000, &text));
  assert_string_equal(text.data, expected);
  assert_int_equal(text.size, strlen(expected));
  text_release(&text);
}

static void every_encoding_gives_the_same_text(void **state) {
  (void)state;
  char marked[] = "\xef\xbb\xbfSch\xc3\xbctte 4\xc2\xb0\r\n1.0 0.0\r\n";
  const char *encodings[] = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE", "CP1252"};
  for (int trial = 0; trial < 11; trial++) {
    char bytes[256];
    char *in = marked + (trial % 2 ? 0 : 3);
    char *out = bytes;
    size_t left = strlen(in);
    size_t room = sizeof bytes;
    iconv_t converter = iconv_open(encodings[trial / 2], "UTF-8");
    assert_int_equal(iconv(converter, &in, &left, &out, &room), 0);
    iconv_close(converter);
    assert_decodes(bytes, sizeof bytes - room, "Sch\xc3\xbctte 4\xc2\xb0\n1.0 0.0\n");
  }
  assert_decodes("a\x81z", 3, "a\xef\xbf\xbdz"); // undefined in Windows-1252
}

static void every_line_end_counts_once(void **state) {
  (void)state;
  const char ends[] = "a\rb\r\nc\r\r\nd\xe2\x80\xa8\n\nend\x1a";
  assert_decodes(ends, sizeof ends - 1, "a\nb\nc\nd\n\n\nend");
}

static void what_is_not_text_is_refused(void **state) {
  (void)state;
  Text text;
  assert_refused(text_read("/nonexistent/a", 99, &text), ERROR_INPUT, "No such file");
  assert_refused(text_read("/", 99, &text), ERROR_INPUT, "folder");
  assert_refused(text_read("/dev/zero", 99, &text), ERROR_INPUT, "limit");
  assert_refused(text_read(scratch_text("1234"), 3, &text), ERROR_INPUT, "limit");
  assert_refused(text_read(scratch_text(""), 99, &text), ERROR_INPUT, "empty");
  assert_refused(text_read(scratch_text("\xef\xbb\xbf \r\n"), 99, &text), ERROR_INPUT, "empty");
  assert_refused(text_read(scratch_bytes("PK\3\4\x14\0\6\0\b\0zz", 12), 99, &text), ERROR_INPUT,
                 "not a text file");
}

static void numbers_round_as_strtod_does(void **state) {
  (void)state;
  srand48(1);
  for (int trial = 0; trial < 100000; trial++) {
    char digits[96];
    const double size = trial % 3 ? draw_log(1e-25, 1e25) : pow(10, draw(-320, 308));
    (void)snprintf(digits, sizeof digits, trial % 3 == 1 ? "%.*f" : "%.*e", (int)draw(0, 25),
                   copysign(size, draw(-1, 1)));
    double value = 0;
    assert_true(number_parse(digits, &value));
    if (value != strtod(digits, NULL)) fail_msg("%s was read as %.17g", digits, value);
  }
}

static void numbers_are_strict(void **state) {
  (void)state;
  double value = 0;
  const char *good[] = {"-.25", " -0.25\t", "-2.5D-1", "-25.e-02", "\xe2\x88\x92.25"};
  for (size_t k = 0; k < sizeof good / sizeof *good; k++)
    assert_true(number_parse(good[k], &value) && value == -0.25);
  const char *bad[] = {"",   ".",     "-",   "nan", "inf", "0x10",
                       "1e", "1e999", "1,5", "1 2", "--1", "1f"};
  for (size_t k = 0; k < sizeof bad / sizeof *bad; k++) assert_false(number_parse(bad[k], &value));
  long long whole = 0;
  assert_true(number_parse_integer("1e6", &whole) && whole == 1000000);
  assert_false(number_parse_integer("1.5", &whole));
  assert_false(number_parse_integer("99999999999999999999", &whole));
}

static int select_points(const char *path, TextLines *lines, PointTable *table) {
  Text text;
  char notes[NOTES_SIZE] = "";
  assert_ok(text_read(path, TABLE_MAX_BYTES, &text));
  assert_ok(text_lines_parse(path, text, lines));
  return point_table_select(lines, table, notes);
}

static void tables_read_alike_in_every_dialect(void **state) {
  (void)state;
  const char *forms[] = {"x b t\n0 0 0\n\n0.5 1.25 -2 # remark\nThat is all.\n",
                         "x;b;t\r\n0;0;0\r\n;;\r\n0,5;1,25;-2\r\n",
                         "# x b t\n\"0\",\"0\",\"0\"\n,,\n\"0,5\",\"1,25\",\"-2\"\n",
                         "|x|b|t|\n|0|0|0|\n|-|-|-|\n|5D-1|(1.25)|-2.|\n"};
  for (size_t f = 0; f < sizeof forms / sizeof *forms; f++) {
    TextLines lines;
    PointTable table;
    assert_ok(select_points(scratch_text(forms[f]), &lines, &table));
    assert_true(table.count == 2 && table.columns == 3 && table.lines_above == 1);
    assert_memory_equal(table.row[0].values, ((double[]){0, 0, 0}), 3 * sizeof(double));
    assert_memory_equal(table.row[1].values, ((double[]){0.5, 1.25, -2}), 3 * sizeof(double));
    assert_int_equal(table.row[1].line, 4);
    point_table_release(&table);
    text_lines_release(&lines);
  }
}

static void a_spoilt_row_of_a_table_is_named(void **state) {
  (void)state;
  const char *rows[] = {"1,2", "1,2,3,4", "nan,2,3", "#DIV/0!,2,3", "about 1,2,3", "1,2,3.0.1"};
  for (size_t k = 0; k < sizeof rows / sizeof *rows; k++) {
    FILE *file = scratch_open();
    fprintf(file, "x,b,t\n%s\n4.5,5,6\n7.5,8,9\n", rows[k]);
    TextLines lines;
    PointTable table;
    assert_refused(select_points(scratch_close(file), &lines, &table), ERROR_INPUT, "line 2");
    point_table_release(&table);
    text_lines_release(&lines);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_encoding_gives_the_same_text),
      cmocka_unit_test(every_line_end_counts_once),
      cmocka_unit_test(what_is_not_text_is_refused),
      cmocka_unit_test(numbers_round_as_strtod_does),
      cmocka_unit_test(numbers_are_strict),
      cmocka_unit_test(tables_read_alike_in_every_dialect),
      cmocka_unit_test(a_spoilt_row_of_a_table_is_named),
  };
  return cmocka_run_group_tests(tests, scratch_create, scratch_remove);
}
