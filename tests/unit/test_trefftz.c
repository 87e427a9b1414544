// Induced drag against the closed forms of lifting-line theory.
#include "checks.h"
#include "post/wing/trefftz.h"

enum { MOST_STRIPS = 96 };

// The load a1 sin t + a3 sin 3t, averaged over each strip of a flat wake from y = -1 to 1.
static double plane_drag(int strips, double clustering, double a1, double a3) {
  Point trace[MOST_STRIPS + 1];
  double loads[MOST_STRIPS], integral[MOST_STRIPS + 1];
  for (int n = 0; n <= strips; n++) {
    const double part = (double)n / strips;
    const double y = (1 - clustering) * (2 * part - 1) - clustering * cos(M_PI * part);
    const double t = acos(fmax(-1, fmin(1, -y)));
    trace[n] = point(y, 0);
    integral[n] = a1 * (t / 2 - sin(2 * t) / 4) + a3 * (sin(2 * t) / 4 - sin(4 * t) / 8);
  }
  for (int n = 0; n < strips; n++)
    loads[n] = (integral[n + 1] - integral[n]) / creal(trace[n + 1] - trace[n]);
  return trefftz_drag(strips, trace, loads, M_PI / 2 * a1);
}

static void an_elliptic_load_has_the_least_drag_on_any_strips(void **state) {
  (void)state;
  for (int trial = 0; trial < 20; trial++) {
    const double peak = draw(-2, 2), lift = M_PI / 2 * peak;
    const double drag = plane_drag((int)draw(4, MOST_STRIPS), draw(0, 1), peak, 0);
    assert_relative(drag, lift * lift / (M_PI * 4), 1e-4);
  }
}

static void a_third_harmonic_costs_three_times_its_square(void **state) {
  (void)state;
  assert_relative(plane_drag(MOST_STRIPS, 1, 0, 1), 3 * M_PI / 16, 0.005);
  assert_relative(plane_drag(48, 0.5, 1, -1.0 / 3), M_PI / 16 * 4 / 3, 0.005);
}

// On a half circle of unit radius, the load of least drag moves the wake down as a rigid body, and
// is 1.5 times as efficient as a flat wing of that span. With p the angle
// from the middle, it is cos(p / 2) sqrt(cos p).
static void a_half_circle_is_half_again_as_efficient(void **state) {
  (void)state;
  Point trace[MOST_STRIPS + 1];
  double loads[MOST_STRIPS], lift = 0;
  for (int n = 0; n <= MOST_STRIPS; n++) {
    const double p = -M_PI / 2 * cos(M_PI * n / MOST_STRIPS);
    trace[n] = point(sin(p), -cos(p));
    if (n == 0) continue;
    const double middle = 0.5 * (p - M_PI / 2 * cos(M_PI * (n - 1) / MOST_STRIPS));
    loads[n - 1] = cos(middle / 2) * sqrt(cos(middle));
    lift += loads[n - 1] * creal(trace[n] - trace[n - 1]);
  }
  const double efficiency =
      lift * lift / (M_PI * 4 * trefftz_drag(MOST_STRIPS, trace, loads, lift));
  assert_relative(efficiency, 1.5, 0.002);
}

int main(void) {
  srand48(1);
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(an_elliptic_load_has_the_least_drag_on_any_strips),
      cmocka_unit_test(a_third_harmonic_costs_three_times_its_square),
      cmocka_unit_test(a_half_circle_is_half_again_as_efficient)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
