// Options: values, the command line, checks of one against another, and the atmosphere.
#include "base/error.h"
#include "case/atmosphere.h"
#include "case/case.h"
#include "case/finish.h"
#include "case/input.h"
#include "case/options/petsc.h"
#include "case/options/table.h"
#include "solve/solver.h"

#include <setjmp.h>
#include <stdarg.h>

#include <cmocka.h>

static Case c;

static int read_words(Command command, const char *line) {
  char text[1024], *words[64], *rest = NULL;
  int count = 0;
  (void)snprintf(text, sizeof text, "%s", line);
  for (char *word = strtok_r(text, " ", &rest); word != NULL; word = strtok_r(NULL, " ", &rest))
    words[count++] = word;
  case_init(&c, command);
  return case_read_arguments(&c, count, words);
}

static void expect_refusal(int code, const char *phrase) {
  assert_int_equal(code, ERROR_INPUT);
  if (strstr(error_message(), phrase) == NULL) fail_msg("no '%s' in: %s", phrase, error_message());
}

static void table_is_consistent(void **state) {
  (void)state;
  for (const Option *option = option_table; option < option_table + option_count; option++) {
    if (option->fallback != NULL)
      assert_int_equal(option_parse(option, option->fallback, option_field(option, &c)), 0);
    assert_false(petsc_option_claims(option->name));
    for (int command = 0; command < COMMAND_COUNT; command++)
      if (option_applies(option, (Command)command))
        assert_ptr_equal(option_find((Command)command, option->name), option);
  }
}

static void every_spelling_gives_the_same_value(void **state) {
  (void)state;
  static const char *const lines[] = {"-alpha -1.5", "--alpha -1.5", "--alpha=-1.5", "-alpha=-1.5",
                                      "-ALPHA -15e-1"};
  for (size_t index = 0; index < sizeof lines / sizeof *lines; index++) {
    assert_int_equal(read_words(COMMAND_SOLVE, lines[index]), 0);
    assert_true(c.alpha == -1.5 && case_given(&c, "alpha"));
  }
  assert_int_equal(read_words(COMMAND_SOLVE, "--checkpoint-every 1e3 -vortex off -overwrite"), 0);
  assert_true(c.checkpoint_every == 1000 && !c.vortex && c.overwrite);
}

static void ranges_hit_typed_numbers(void **state) {
  (void)state;
  assert_int_equal(read_words(COMMAND_SWEEP, "-mach 0.7:0.9:0.1,2 -alpha 0.3:-0.3:-0.1"), 0);
  assert_int_equal(c.machs.count, 4);
  assert_memory_equal(c.machs.values, ((double[]){0.7, 0.8, 0.9, 2}), 4 * sizeof(double));
  assert_int_equal(c.alphas.count, 7);
  assert_memory_equal(c.alphas.values, ((double[]){0.3, 0.2, 0.1, 0, -0.1, -0.2, -0.3}),
                      7 * sizeof(double));
  expect_refusal(read_words(COMMAND_SWEEP, "-alpha 0:4:0"), "first:last:step");
  expect_refusal(read_words(COMMAND_SWEEP, "-alpha 0:0.5:4"), "first:last:step");
  expect_refusal(read_words(COMMAND_SWEEP, "-alpha 0:4:1e-300"), "more than 1000");
  expect_refusal(read_words(COMMAND_SWEEP, "-alpha 1,,2"), "-alpha");
}

static void durations_read_as_slurm_writes_them(void **state) {
  (void)state;
  static const struct {
    const char *text;
    double seconds;
  } sound[] = {{"90", 90}, {"2.5", 2.5}, {"1:30", 90}, {"36:00:05", 129605}, {"1-02:03:04", 93784}};
  const Option *walltime = option_find(COMMAND_SOLVE, "walltime");
  for (size_t index = 0; index < sizeof sound / sizeof *sound; index++) {
    assert_int_equal(option_parse(walltime, sound[index].text, &c.walltime), 0);
    assert_true(c.walltime == sound[index].seconds);
  }
  static const char *const unsound[] = {"1:60:00", "1::0", "1:2:3:4", "-1:00", "1-2", "5m", "0"};
  for (size_t index = 0; index < sizeof unsound / sizeof *unsound; index++)
    assert_int_equal(option_parse(walltime, unsound[index], &c.walltime), ERROR_INPUT);
}

static void one_slip_in_any_name_is_recognised(void **state) {
  (void)state;
  for (const Option *option = option_table; option < option_table + option_count; option++) {
    const size_t length = strlen(option->name);
    if (!option_applies(option, COMMAND_SOLVE) || length < 4) continue;
    for (size_t place = 0; place < length; place++) {
      char line[OPTION_NAME_SIZE], wanted[OPTION_NAME_SIZE];
      (void)snprintf(line, sizeof line, "-%s 1", option->name);
      (void)snprintf(wanted, sizeof wanted, "did you mean -%s?", option->name);
      line[1 + place] = 'z';
      expect_refusal(read_words(COMMAND_SOLVE, line), wanted);
    }
  }
}

static void command_line_displaces_what_a_file_ties_to_it(void **state) {
  (void)state;
  const Origin in_file = {FROM_FILE, 3};
  assert_int_equal(read_words(COMMAND_SOLVE, "-grid own.xyz -cl 0.3 -stepper newton -mach 0.7"), 0);
  static const char *const keys[][2] = {{"body", "ellipse"}, {"thickness", "0.1"}, {"cells", "8x8"},
                                        {"alpha", "2"},      {"stepper", "rk4"},   {"time", "1"},
                                        {"mach", "0.5"},     {"gamma", "1.3"}};
  for (size_t index = 0; index < sizeof keys / sizeof *keys; index++)
    assert_int_equal(case_set(&c, keys[index][0], keys[index][1], in_file), 0);
  assert_int_equal(case_finish(&c), 0);
  assert_string_equal(c.body, "");
  assert_true(c.cells.first == 0 && c.alpha == 0 && c.time == 0 && c.stepper == STEPPER_NEWTON);
  assert_true(c.mach == 0.7 && c.gamma == 1.3);
}

static void ts_type_implies_an_explicit_stepper(void **state) {
  (void)state;
  assert_int_equal(read_words(COMMAND_SOLVE, "-body cylinder -mach 2 -ts_type ssp -ts_max_steps 7"),
                   0);
  assert_int_equal(case_finish(&c), 0);
  assert_true(stepper_is_explicit((Stepper)c.stepper) && c.steps == 7 && c.petsc.count == 1);
}

// The standard's own table, by geometric height.
static void atmosphere_matches_the_1976_standard(void **state) {
  (void)state;
  static const double rows[][3] = {
      {-1000, 294.651, 113930}, {0, 288.150, 101325},     {10000, 223.252, 26500},
      {20000, 216.650, 5529.3}, {30000, 226.509, 1197.0}, {40000, 250.350, 287.14},
      {50000, 270.650, 79.779}, {60000, 247.021, 21.958}, {80000, 198.639, 1.0524}};
  for (size_t row = 0; row < sizeof rows / sizeof *rows; row++) {
    const Air air = standard_atmosphere(rows[row][0]);
    assert_true(fabs(air.temperature - rows[row][1]) < 1e-3);
    assert_true(fabs(air.pressure / rows[row][2] - 1) < 1e-4);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(table_is_consistent),
      cmocka_unit_test(every_spelling_gives_the_same_value),
      cmocka_unit_test(ranges_hit_typed_numbers),
      cmocka_unit_test(durations_read_as_slurm_writes_them),
      cmocka_unit_test(one_slip_in_any_name_is_recognised),
      cmocka_unit_test(command_line_displaces_what_a_file_ties_to_it),
      cmocka_unit_test(ts_type_implies_an_explicit_stepper),
      cmocka_unit_test(atmosphere_matches_the_1976_standard),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
