// A core built for the model of twin.h must give Spalart and Allmaras's flow, with six variables.
#include "../geometry_checks.h"
#include "../patch.h"

#include "solve/core.h"

extern const CoreMethods core_twin;

typedef struct {
  StepReport report;
  double *cells;
  size_t count;
} Solved;

static Solved solve_with(const CoreMethods *methods, const Grid *grid,
                         const SolverSettings *settings, long steps) {
  Core *core = NULL;
  Solved solved = {.count = (size_t)grid->ni * (size_t)grid->nj};
  assert_ok(methods->create(PETSC_COMM_SELF, grid, settings, &core));
  assert_ok(methods->start_cold(core));
  while (solved.report.verdict == VERDICT_RUNNING && solved.report.step < steps)
    assert_ok(methods->step(core, 0, &solved.report));
  PetscInt size = 0;
  const double *cells = NULL;
  assert_ok(VecGetSize(methods->state(core), &size));
  assert_ok(VecGetArrayRead(methods->state(core), &cells));
  solved.cells =
      memcpy(test_calloc((size_t)size, sizeof *cells), cells, (size_t)size * sizeof *cells);
  assert_ok(VecRestoreArrayRead(methods->state(core), &cells));
  assert_ok(methods->destroy(core));
  return solved;
}

// Returns the twin's report.
static StepReport assert_same_flow(Stepper stepper, long steps, double tolerance) {
  Grid grid = make_grid((GridRequest){.body = "naca2412", .ni = 61, .nj = 40, .reynolds = 1e6});
  SolverSettings settings = {.flow = flow_with(SCHEME_JST, 2),
                             .stepper = stepper,
                             .tolerance = 1e-10,
                             .local_steps = true};
  settings.flow.alpha = 2;
  settings.flow.viscous = (ViscousSettings){.reynolds = 1e6, .temperature = 300};
  const Solved one = solve_with(&core_spalart_allmaras, &grid, &settings, steps);
  const Solved two = solve_with(&core_twin, &grid, &settings, steps);
  for (size_t cell = 0; cell < one.count; cell++) {
    const double *a = one.cells + 5 * cell, *b = two.cells + 6 * cell;
    for (int k = 0; k < 4; k++) assert_below(fabs(a[k] - b[k]), tolerance);
    assert_below(fabs(a[4] - b[4]) + fabs(a[4] - b[5] / 4), 10 * tolerance * (fabs(a[4]) + 1e-6));
  }
  test_free(one.cells);
  test_free(two.cells);
  grid_destroy(&grid);
  return two.report;
}

static void explicit_steps_agree_on_every_instruction_set(void **state) {
  (void)state;
  const Isa widest = isa_current();
  for (Isa isa = ISA_PORTABLE; isa <= widest; isa++) {
    assert_ok(isa_select(isa_name(isa)));
    assert_true(assert_same_flow(STEPPER_RK4, 30, 1e-14).change[1] > 1e-4);
  }
}

static void multigrid_converges_to_the_same_flow(void **state) {
  (void)state;
  assert_int_equal(assert_same_flow(STEPPER_MULTIGRID, 80, 1e-6).verdict, VERDICT_CONVERGED);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(explicit_steps_agree_on_every_instruction_set),
      cmocka_unit_test(multigrid_converges_to_the_same_flow),
  };
  return cmocka_run_group_tests(tests, start_petsc, stop_petsc);
}
