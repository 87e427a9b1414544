// Orders of accuracy in space and time, against exact unsteady solutions and PETSc's own steppers.
#include "parallel/petsc_versions.h"
#include "patch.h"

#define STEP "-" TIME_STEP_OPTION " "
#define DRIFT_U 0.5
#define DRIFT_V 0.25
#define VORTEX_TIME 0.1

// The figures are printed as "| name | value |" rows, which tests/validate/accuracy.py collects.

// An isentropic vortex in radial equilibrium, carried along by a uniform stream.
static Primitive vortex(Vector at) {
  const double dx = (at.x - 0.5) / 0.09, dy = (at.y - 0.5) / 0.09;
  const double swirl = 0.4 * exp(-(dx * dx + dy * dy) / 2);
  const double temperature = 1 - 0.2 * swirl * swirl, rho = pow(temperature, 2.5);
  return (Primitive){rho, {DRIFT_U - swirl * dy, DRIFT_V + swirl * dx}, rho * temperature / 1.4};
}

static Primitive vortex_at_end(Vector at) {
  return vortex(plus_times(at, -VORTEX_TIME, (Vector){DRIFT_U, DRIFT_V}));
}

static double density_error(Patch patch, SolverSettings settings, Field start, Field end) {
  patch_start(&patch, settings, start);
  assert_true(patch_advance(&patch, 100000).time == settings.end_time);
  double error = 0;
  for (int cell = 0; cell < patch_cells(&patch); cell++) {
    Vector at;
    const double area = patch_cell(&patch, cell, &at);
    error += area * fabs(patch.cells[cell].rho - end(at).rho);
  }
  patch_finish(&patch);
  return error;
}

static Patch wavy(int cells) {
  Patch patch = patch_of(cells, cells, BOUNDARY_INTERFACE, BOUNDARY_INTERFACE);
  patch.waviness = 0.03;
  return patch;
}

static void a_vortex_converges_at_second_order(void **state) {
  (void)state;
  for (int scheme = 0; scheme < SECOND_ORDER_SCHEMES; scheme++) {
    const SolverSettings settings = {every_scheme[scheme], STEPPER_RK4, 2, .end_time = VORTEX_TIME};
    const double order = log2(density_error(wavy(64), settings, vortex, vortex_at_end) /
                              density_error(wavy(128), settings, vortex, vortex_at_end));
    print_message("| order in space, `%s` | %.2f |\n", scheme_names[settings.flow.scheme], order);
    assert_true(order > 1.9);
  }
}

static void run_with_options(Patch *patch, Stepper stepper, const char *options) {
  // Steger-Warming's first-order flux is smooth, which the order in time needs.
  const SolverSettings settings = {flow_with(SCHEME_STEGER_WARMING, 1), stepper, 0.4,
                                   .end_time = 0.064};
  assert_ok(PetscOptionsInsertString(NULL, options));
  patch_start(patch, settings, vortex);
  patch_advance(patch, 100000);
  assert_ok(PetscOptionsClear(NULL));
}

static double difference_between(Stepper stepper, const char *first, const char *second) {
  Patch a = wavy(24), b = wavy(24);
  run_with_options(&a, stepper, first);
  run_with_options(&b, stepper, second);
  const double difference = largest_difference(a.cells, b.cells, patch_cells(&a));
  patch_finish(&a);
  patch_finish(&b);
  return difference;
}

static void euler_is_first_order_and_rk4_fourth(void **state) {
  (void)state;
  for (Stepper stepper = STEPPER_RK4; stepper <= STEPPER_EULER; stepper++) {
    const double order = log2(difference_between(stepper, STEP "0.004", STEP "0.002") /
                              difference_between(stepper, STEP "0.002", STEP "0.001"));
    print_message("| order in time, `%s` | %.2f |\n", stepper == STEPPER_RK4 ? "rk4" : "euler",
                  order);
    assert_true(fabs(order - (stepper == STEPPER_RK4 ? 4 : 1)) < 0.1);
  }
}

static void fused_steppers_agree_with_stock_ones(void **state) {
  (void)state;
  assert_true(difference_between(STEPPER_RK4, "", "-ts_type rk -ts_rk_type 4") < 1e-13);
  assert_true(difference_between(STEPPER_EULER, "", "-ts_type euler") < 1e-13);
  const char *others[] = {
      "-ts_type ssp", "-ts_type rk -ts_rk_type 3bs",
      "-ts_type rk -ts_rk_type 5dp -ts_adapt_type basic -ts_rtol 1e-7 -ts_atol 1e-7"};
  for (int k = 0; k < 3; k++) {
    const double difference = difference_between(STEPPER_RK4, "", others[k]);
    assert_true(difference > 1e-13 && difference < 1e-4);
  }
}

static Primitive sod(Vector at) {
  return at.x < 0.5 ? (Primitive){1, {0, 0}, 1} : (Primitive){0.125, {0, 0}, 0.1};
}

// At time 0.2: the fan, the two plateaus of the exact Riemann solution, and the shock.
static Primitive sod_at_end(Vector at) {
  const double speed = (at.x - 0.5) / 0.2, c = sqrt(1.4), u = 0.927453, p = 0.303130;
  if (speed < -c || speed > 1.752156) return sod(at);
  if (speed > u) return (Primitive){0.265574, {u, 0}, p};
  const double fan_u = fmin(u, (c + speed) / 1.2), rho = pow(1 - 0.2 * fan_u / c, 5);
  return (Primitive){rho, {fan_u, 0}, pow(rho, 1.4)};
}

static void sods_tube_meets_its_exact_solution(void **state) {
  (void)state;
  for (int scheme = 0; scheme < SCHEMES; scheme++) {
    const SolverSettings settings = {every_scheme[scheme], STEPPER_RK4, 0.8, .end_time = 0.2};
    double error[2];
    for (int k = 0; k < 2; k++)
      error[k] = density_error(patch_of(200 << 2 * k, 4, BOUNDARY_OUTFLOW, BOUNDARY_SYMMETRY),
                               settings, sod, sod_at_end);
    print_message("| Sod's tube, `%s`, order %d | %.4f, %.4f |\n",
                  scheme_names[settings.flow.scheme], settings.flow.order, error[0], error[1]);
    assert_true(error[1] < (scheme < SECOND_ORDER_SCHEMES ? 2e-3 : 8e-3));
    assert_true(error[1] < 0.45 * error[0]);
  }
}

// A standing Mach 1.05 shock with its flow reversed. It meets the jump conditions, so Roe's flux
// without an entropy fix keeps it for ever; the true flow is a fan through the sonic point.
static Primitive expansion_shock(Vector at) {
  const double mach = 1.05, compression = 6 * mach * mach / (mach * mach + 5);
  if (at.x > 0.5) return (Primitive){1, {mach, 0}, 1 / 1.4};
  return (Primitive){compression, {mach / compression, 0}, (7 * mach * mach - 1) / 6 / 1.4};
}

#define FAN_TIME 4.0

static Primitive sonic_fan(Vector at) {
  const Primitive left = expansion_shock((Vector){0});
  const double c_left = sound_speed(air, left),
               c = (left.u.x + 5 * c_left - (at.x - 0.5) / FAN_TIME) / 6;
  return (Primitive){.rho = fmax(1, left.rho * pow(fmin(c / c_left, 1), 5))};
}

static void an_expansion_shock_opens_into_a_fan(void **state) {
  (void)state;
  const double jump = expansion_shock((Vector){0}).rho - 1;
  for (int scheme = 0; scheme < SCHEMES; scheme++) {
    const SolverSettings settings = {every_scheme[scheme], STEPPER_RK4, 0.8, .end_time = FAN_TIME};
    Patch patch = patch_of(100, 4, BOUNDARY_OUTFLOW, BOUNDARY_SYMMETRY);
    patch_start(&patch, settings, expansion_shock);
    patch_advance(&patch, 100000);
    for (int i = 45; i < 55; i++) // round the sonic point
      assert_true(fabs(patch.cells[i].rho - sonic_fan((Vector){(i + 0.5) / 100, 0}).rho) <
                  0.1 * jump);
    patch_finish(&patch);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_vortex_converges_at_second_order),
      cmocka_unit_test(euler_is_first_order_and_rk4_fourth),
      cmocka_unit_test(fused_steppers_agree_with_stock_ones),
      cmocka_unit_test(sods_tube_meets_its_exact_solution),
      cmocka_unit_test(an_expansion_shock_opens_into_a_fan),
  };
  return cmocka_run_group_tests(tests, start_petsc, stop_petsc);
}
