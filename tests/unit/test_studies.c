// Extrapolation and the search for a lift, on made-up flows whose answers are known.
#include "study/extrapolate.h"
#include "study/fixed_lift.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

static double uniform(double low, double high) { return low + (high - low) * drand48(); }

static Series two_terms(int levels, double limit, double slow, double order, double fast) {
  Series series = {.noise = 1e-12};
  for (int level = 0; level < levels; level++) {
    const double h = exp2(levels - 1 - level);
    series.values[level] = limit + slow * pow(h, order) + fast * h * h * h;
  }
  return series;
}

static void bars_hold_any_two_term_limit(void **state) {
  (void)state;
  srand48(5);
  for (int trial = 0; trial < 5000; trial++) {
    const int levels = 3 + trial % 3;
    const double order = uniform(0.55, 2.2);
    const Series series = two_terms(levels, 0.3, uniform(-1e-3, 1e-3), order, uniform(-1e-3, 1e-3));
    Extrapolation limit;
    extrapolate(&series, 1, levels, 2, &limit);
    assert_true(fabs(limit.value - 0.3) <= limit.error);
    if (levels > 3) assert_true(limit.asymptotic && fabs(limit.order - order) < 1e-6);
  }
}

// A transonic NACA 0012's lift on 64x32 to 512x256 cells. Finer grids lead to 0.3524.
static void a_bar_allows_for_an_order_that_is_still_falling(void **state) {
  (void)state;
  const Series lift = {{0.3669221, 0.3659104, 0.3600905, 0.3566699}, 0};
  Extrapolation limit;
  extrapolate(&lift, 1, 4, 2, &limit);
  assert_true(limit.asymptotic && fabs(limit.value - 0.3524) <= limit.error && limit.error < 0.005);

  const Series first_order = two_terms(4, 0.3, 1e-3, 1, 0);
  extrapolate(&first_order, 1, 4, 2, &limit);
  assert_true(fabs(limit.error - 1.5 * 1e-3 * 6 / 7) < 1e-9); // the fast term's removal takes 1 / 7
}

static void a_slow_force_widens_the_others(void **state) {
  (void)state;
  const Series series[] = {two_terms(4, 0.02, 1e-4, 2, 1e-5), two_terms(4, 0.3, 1e-3, 1, 0)};
  Extrapolation alone, together[2];
  extrapolate(series, 1, 4, 2, &alone);
  extrapolate(series, 2, 4, 2, together);
  assert_true(alone.asymptotic && fabs(alone.value - 0.02) < 1e-12 && alone.error < 5e-5);
  assert_true(!together[0].asymptotic && together[0].error > 10 * alone.error);
}

static void erratic_series_are_not_asymptotic(void **state) {
  (void)state;
  const Series series[] = {{{1, 2, 1.5, 1.75}, 0}, {{1, 1.1, 1.3, 1.9}, 0}, {{1, 2, 3, 3}, 0}};
  for (size_t index = 0; index < sizeof series / sizeof *series; index++) {
    Extrapolation limit;
    extrapolate(&series[index], 1, 4, 2, &limit);
    assert_false(limit.asymptotic);
    assert_true(isfinite(limit.error) && limit.error > 0.25);
    assert_true(fabs(limit.value - series[index].values[3]) <= limit.error);
  }
}

// A lift curve with camber, a steep transonic stretch or a jump, and no steady flow past `stall`.
typedef struct {
  double zero_lift, slope, rise, rise_width, stall;
} LiftCurve;

static double lift_at(LiftCurve curve, double alpha) {
  return curve.slope * (alpha - curve.zero_lift) +
         curve.rise * tanh((alpha - 2) / curve.rise_width);
}

static LiftOutcome search_for(LiftCurve curve, double target, double *alpha, int *trials) {
  LiftSearch search = lift_search_begin(target, 0.7);
  *alpha = lift_search_first_alpha(&search);
  LiftOutcome outcome = LIFT_TRY_NEXT;
  for (*trials = 0; outcome == LIFT_TRY_NEXT; ++*trials) {
    assert_in_range(*trials, 0, 40);
    outcome =
        lift_search_advance(&search, fabs(*alpha) < curve.stall, lift_at(curve, *alpha), alpha);
  }
  return outcome;
}

static void every_reachable_lift_is_found(void **state) {
  (void)state;
  srand48(6);
  for (int trial = 0; trial < 5000; trial++) {
    const LiftCurve curve = {uniform(-6, 2), uniform(0.02, 0.25), uniform(0, 0.2), uniform(0.1, 2),
                             20};
    const double target = lift_at(curve, uniform(-12, 12));
    double alpha = 0;
    int trials = 0;
    assert_int_equal(search_for(curve, target, &alpha, &trials), LIFT_FOUND);
    assert_true(fabs(lift_at(curve, alpha) - target) < 1e-5);
  }
}

static void other_lifts_are_given_up(void **state) {
  (void)state;
  double alpha = 0;
  int trials = 0;
  assert_int_equal(search_for((LiftCurve){0, 0.1, 0, 1, 8}, 1.5, &alpha, &trials),
                   LIFT_OUT_OF_REACH);
  assert_in_range(trials, 2, 10);
  assert_int_equal(search_for((LiftCurve){0, 0.1, 0, 1, 90}, 50, &alpha, &trials),
                   LIFT_OUT_OF_REACH);
  assert_int_equal(trials, 2);
  const LiftCurve jumping = {0, 0.1, 0.1, 1e-30, 90};
  assert_int_equal(search_for(jumping, 0.25, &alpha, &trials), LIFT_OUT_OF_REACH);
}

static void an_unsteady_first_trial_is_not_the_end(void **state) {
  (void)state;
  const LiftCurve cambered = {-4, 0.2, 0, 1, 0.5}; // steady only within half a degree of zero
  double alpha = 0;
  int trials = 0;
  assert_int_equal(search_for(cambered, 0.8, &alpha, &trials), LIFT_FOUND);
  assert_true(fabs(alpha) < 1e-4);
}

static void a_stall_reports_the_nearest_lift(void **state) {
  (void)state;
  LiftSearch search = lift_search_begin(3, 0.3);
  double alpha = lift_search_first_alpha(&search), most = 0;
  for (LiftOutcome outcome = LIFT_TRY_NEXT; outcome == LIFT_TRY_NEXT;) {
    const double cl = 0.2 * alpha * exp(-alpha / 15);
    most = fmax(most, cl);
    outcome = lift_search_advance(&search, true, cl, &alpha);
  }
  assert_true(search.nearest_cl == most && search.last_cl < most);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(bars_hold_any_two_term_limit),
      cmocka_unit_test(a_bar_allows_for_an_order_that_is_still_falling),
      cmocka_unit_test(a_slow_force_widens_the_others),
      cmocka_unit_test(erratic_series_are_not_asymptotic),
      cmocka_unit_test(every_reachable_lift_is_found),
      cmocka_unit_test(other_lifts_are_given_up),
      cmocka_unit_test(an_unsteady_first_trial_is_not_the_end),
      cmocka_unit_test(a_stall_reports_the_nearest_lift),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
