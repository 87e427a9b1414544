// How cells are divided among ranks and coarsened, and how the steady solve changes methods.
#include "checks.h"

#include "solve/convergence.h"
#include "solve/multigrid/transfer.h"
#include "solve/steady/controller.h"

static void a_partition_fits_the_ranks_and_the_request_or_is_refused(void **state) {
  (void)state;
  for (int trial = 0; trial < 2000; trial++) {
    const int ranks = (int)draw_log(1, 40);
    const bool is_3d = trial & 8;
    const Partition asked = {{(int)draw(4, 60), (int)draw(4, 40), is_3d ? (int)draw(4, 30) : 0},
                             .ranks = {trial & 1 ? (int)draw(1, 7) : 0,
                                       trial & 2 ? (int)draw(1, 7) : 0,
                                       trial & 4 ? (int)draw(1, 3) : 0}};
    const int *cells = asked.cells, *given = asked.ranks;
    bool possible = false;
    for (int a = 1; a * 2 <= cells[0]; a++)
      for (int b = 1; b * 3 <= cells[1]; b++)
        for (int c = 1; c == 1 || c * 3 <= cells[2]; c++)
          possible |= a * b * c == ranks && (!given[0] || a == given[0]) &&
                      (!given[1] || b == given[1]) && (!given[2] || c == given[2]);
    Partition made = asked;
    assert_int_equal(partition_complete(ranks, &made), possible ? 0 : ERROR_INPUT);
    if (!possible) continue;
    assert_int_equal(partition_ranks(&made), ranks);
    for (int axis = 0; axis < partition_axes(&made); axis++) {
      assert_true(cells[axis] / made.ranks[axis] >= least_block(axis));
      assert_true(!given[axis] || made.ranks[axis] == given[axis]);
    }
  }
}

static void any_count_coarsens_and_stays_symmetric(void **state) {
  (void)state;
  for (int trial = 0; trial < 200; trial++) {
    const int fine = 8 + trial / 2;
    const bool symmetric = trial % 2;
    Coarsening coarse;
    const Boundaries sides = {.cells = {fine, fine}};
    assert_ok(coarsening_create(&sides, symmetric ? AXIS_I : AXIS_J, true, &coarse));
    assert_true(coarse.node[0] == 0 && coarse.node[coarse.cells] == fine);
    int unpaired = 0;
    for (int k = 0; k < coarse.cells; k++) {
      assert_in_range(coarse.node[k + 1] - coarse.node[k], 1, 3);
      unpaired += coarse.node[k + 1] - coarse.node[k] != 2;
      if (symmetric) assert_int_equal(coarse.node[k], fine - coarse.node[coarse.cells - k]);
    }
    assert_int_equal(unpaired, fine % 2);
    free(coarse.node);
  }
}

static void a_bad_update_is_rolled_back_and_retried_gently(void **state) {
  (void)state;
  Controller controller = controller_start((MethodRange){0}, 1, 100, 1000);
  assert_int_equal(controller_update(&controller, 0.1, true), ACTION_SAVE_STATE);
  const double bold = controller_method(&controller).relaxation;
  assert_int_equal(controller_update(&controller, NAN, true), ACTION_ROLL_BACK);
  assert_true(controller.cfl < 100 && controller_method(&controller).relaxation < bold);
  assert_true(controller.last == 0.1);
}

static void a_stall_tries_newton_and_then_gives_up(void **state) {
  (void)state;
  Controller controller = controller_start((MethodRange){0}, 1e-3, 100, 1000);
  bool tried_newton = false;
  int steps = 0;
  while (controller_update(&controller, draw(0.8e-3, 2e-3), true) != ACTION_GIVE_UP &&
         ++steps < 1000)
    tried_newton |= controller_method(&controller).newton;
  assert_true(tried_newton && steps < 1000);
}

// A force settles up to twenty times more slowly than the residual, perhaps swinging as it does.
static void convergence_waits_for_each_force(void **state) {
  (void)state;
  for (int trial = 0; trial < 600; trial++) {
    const SolverSettings settings = {.flow.mach = 0.5, .tolerance = draw_log(1e-9, 1e-4)};
    const double pace = draw_log(1, 200), slow = pace * draw_log(1, 20);
    const double swing = trial % 2 ? draw(1, 3) / pace : 0;
    StepReport report = {.residual = 1};
    double *force = (double *[]){&report.cl, &report.cd, &report.cm}[trial % 3], size = 0.1;
    *force = size;
    ForceMonitor monitor = force_monitor_start(&report);
    while (!has_converged(&monitor, &report, &settings)) {
      const double time = (double)++report.step;
      report.residual = exp(-time / pace);
      size = 0.1 * exp(-time / slow);
      *force = size * cos(swing * time);
      force_monitor_observe(&monitor, &report);
      assert_true(size > 1e-3 * settings.tolerance || report.residual > 1e-3 * settings.tolerance);
    }
    assert_true(size < 20 * settings.tolerance);
  }
}

int main(void) {
  srand48(1);
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_partition_fits_the_ranks_and_the_request_or_is_refused),
      cmocka_unit_test(any_count_coarsens_and_stays_symmetric),
      cmocka_unit_test(a_bad_update_is_rolled_back_and_retried_gently),
      cmocka_unit_test(a_stall_tries_newton_and_then_gives_up),
      cmocka_unit_test(convergence_waits_for_each_force),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
