// The public interface, used as a caller's program would.
#include "io/files.h"
#include "ogive.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

static char folder[] = "/tmp/ogive-api-XXXXXX";

static OgiveRun *small_run(const char *command) {
  static const char *const options[][2] = {{"body", "naca0012"},
                                           {"cells", "32x16"},
                                           {"mach", "0.5"},
                                           {"quiet", "on"},
                                           {"output", folder}};
  OgiveRun *run = NULL;
  assert_int_equal(ogive_create(command, &run), OGIVE_OK);
  for (size_t index = 0; index < sizeof options / sizeof *options; index++)
    assert_int_equal(ogive_set(run, options[index][0], options[index][1]), OGIVE_OK);
  return run;
}

static double result(const OgiveRun *run, const char *name) {
  double value = NAN;
  assert_int_equal(ogive_get(run, name, &value), OGIVE_OK);
  return value;
}

static void a_run_can_be_changed_and_repeated(void **state) {
  (void)state;
  OgiveRun *run = small_run("solve");
  double lift[2];
  for (int side = 0; side < 2; side++) {
    assert_int_equal(ogive_set_number(run, "alpha", side ? -2 : 2), OGIVE_OK);
    assert_int_equal(ogive_run(run), OGIVE_OK);
    lift[side] = result(run, "cl");
  }
  assert_true(lift[0] > 0.2 && fabs(lift[0] + lift[1]) < 1e-6);
  const char *status = NULL;
  assert_int_equal(ogive_get_text(run, "status", &status), OGIVE_OK);
  assert_string_equal(status, "converged");
  assert_true(result(run, "options.gamma") == 1.4);
  ogive_destroy(run);
}

static void a_sweep_gives_its_points(void **state) {
  (void)state;
  OgiveRun *run = small_run("sweep");
  assert_int_equal(ogive_set(run, "alpha", "0,1"), OGIVE_OK);
  assert_int_equal(ogive_run(run), OGIVE_OK);
  assert_true(fabs(result(run, "points.0.cl")) < 1e-6 && result(run, "points.1.cl") > 0.1);
  double value = 0;
  assert_int_equal(ogive_get(run, "points.2.cl", &value), OGIVE_BAD_INPUT);
  ogive_destroy(run);
}

static void an_interruption_lasts_for_one_run(void **state) {
  (void)state;
  OgiveRun *run = small_run("solve");
  ogive_interrupt();
  assert_int_equal(ogive_run(run), OGIVE_INTERRUPTED);
  assert_int_equal(ogive_set(run, "restart", "auto"), OGIVE_OK);
  assert_int_equal(ogive_run(run), OGIVE_OK);
  assert_true(result(run, "first_step") == 1);
  ogive_destroy(run);
}

static void errors_come_back_as_codes(void **state) {
  (void)state;
  OgiveRun *run = NULL;
  double value = 0;
  assert_int_equal(ogive_create("solv", &run), OGIVE_BAD_INPUT);
  assert_int_equal(ogive_run(run), OGIVE_BAD_INPUT);
  run = small_run("solve");
  assert_int_equal(ogive_get(run, "cl", &value), OGIVE_BAD_INPUT);
  assert_int_equal(ogive_set_number(run, "mach", NAN), OGIVE_BAD_INPUT);
  assert_int_equal(ogive_set(run, "ksp_type", "gmrs"), OGIVE_OK);
  assert_int_equal(ogive_run(run), OGIVE_BAD_INPUT);
  assert_non_null(strstr(ogive_error(), "did you mean gmres?"));
  ogive_destroy(run);

  run = small_run("solve"); // the other run's PETSc option must not linger
  assert_int_equal(ogive_set(run, "stepper", "newton"), OGIVE_OK);
  assert_int_equal(ogive_run(run), OGIVE_OK);
  ogive_destroy(run);
}

int main(void) {
  if (mkdtemp(folder) == NULL) return 1;
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_run_can_be_changed_and_repeated),
      cmocka_unit_test(a_sweep_gives_its_points),
      cmocka_unit_test(an_interruption_lasts_for_one_run),
      cmocka_unit_test(errors_come_back_as_codes),
  };
  const int failures = cmocka_run_group_tests(tests, NULL, NULL);
  return failures + path_remove(folder) + ogive_finalize();
}
