#include "checks.h"

#include "base/roots.h"
#include "exact/cone.h"

static Stream draw_stream(void) { return (Stream){1 + draw_log(0.02, 25), draw(1.1, 1.67)}; }

static double cube_less(double x, const void *target) {
  return x * x * x - *(const double *)target;
}

static double jump_at_a_third(double x, const void *context) {
  (void)context;
  return x < 1.0 / 3 ? -1 : 1e6;
}

static double sine(double x, const void *context) {
  (void)context;
  return sin(x);
}

static void searches_stay_in_their_brackets(void **state) {
  (void)state;
  const double tiny = 1e-90, beyond = 9;
  assert_relative(root_between(cube_less, &tiny, 0, 1), 1e-30, 1e-14);
  assert_relative(root_between(jump_at_a_third, NULL, 1, 0), 1.0 / 3, 1e-14);
  assert_relative(root_between(cube_less, &beyond, 0, 2), 2, 0);
  assert_relative(peak_between(sine, NULL, 0.1, 4), M_PI / 2, 1e-7);
}

static void published_values(void **state) {
  (void)state;
  static const double cones[][5] = {{2, 20, 37.795939, 1.9115269, 1.5677430},
                                    {5, 20, 24.942724, 5.5582456, 3.3751977},
                                    {4, 10, 17.714839, 1.8892543, 3.5305505}};
  for (int n = 0; n < 3; n++) {
    Cone cone;
    assert_ok(exact_cone((Stream){cones[n][0], 1.4}, to_radians(cones[n][1]), BRANCH_WEAK, &cone));
    assert_relative(to_degrees(cone.shock.angle), cones[n][2], 5e-8);
    assert_relative(cone.surface.pressure, cones[n][3], 5e-8);
    assert_relative(cone.surface.mach, cones[n][4], 5e-8);
  }
  const Stream stream = {2, 1.4};
  Shock shock;
  assert_ok(exact_wedge(stream, to_radians(20), BRANCH_WEAK, &shock));
  assert_relative(to_degrees(shock.angle), 53.422941, 5e-8);
  assert_relative(shock.behind.pressure, 2.8428627, 5e-8);
  assert_relative(shock.behind.mach, 1.2102184, 5e-8);
  assert_relative(exact_pitot_ratio((Stream){6, 1.4}), 46.81521, 2e-7);
  assert_relative(exact_area_ratio(stream), 27.0 / 16, 1e-14);
  assert_relative(to_degrees(exact_prandtl_meyer(stream)), 26.380, 2e-5);
  assert_relative(exact_normal_shock(stream).behind.total_pressure, 0.7209, 1e-4);
}

static void assert_conserves(Stream stream, double wedge, Shock shock) {
  const ExactState behind = shock.behind;
  const double speed = behind.mach * sqrt(behind.temperature), gamma = stream.gamma;
  const double ahead = stream.mach * sin(shock.angle), after = speed * sin(shock.angle - wedge);
  assert_relative(behind.direction, wedge, 1e-11);
  assert_relative(behind.density * after, ahead, 1e-10);
  assert_relative(behind.pressure / gamma + ahead * after, 1 / gamma + ahead * ahead, 1e-10);
  assert_relative(behind.temperature + (gamma - 1) / 2 * speed * speed,
                  1 + (gamma - 1) / 2 * stream.mach * stream.mach, 1e-10);
}

static void oblique_shocks_conserve_on_both_branches(void **state) {
  (void)state;
  srand48(1);
  for (int n = 0; n < 2000; n++) {
    const Stream stream = draw_stream();
    const double limit = exact_wedge_limit(stream);
    const double angle = limit * (n % 2 ? draw_log(1e-6, 1) : 1 - draw_log(1e-12, 1));
    Shock weak, strong;
    assert_ok(exact_wedge(stream, angle, BRANCH_WEAK, &weak));
    assert_ok(exact_wedge(stream, angle, BRANCH_STRONG, &strong));
    assert_conserves(stream, angle, weak);
    assert_conserves(stream, angle, strong);
    assert_true(weak.angle < strong.angle && strong.behind.mach < 1);
    assert_ok(exact_wedge(stream, limit, BRANCH_WEAK, &weak));
    assert_ok(exact_wedge(stream, limit, BRANCH_STRONG, &strong));
    assert_relative(weak.angle, strong.angle, 1e-6);
  }
}

static void turns_undo_and_fans_match_them(void **state) {
  (void)state;
  srand48(2);
  for (int n = 0; n < 500; n++) {
    const Stream stream = draw_stream();
    const double room = exact_prandtl_meyer((Stream){1e9, stream.gamma});
    const double angle = draw(0, 0.95) * (room - exact_prandtl_meyer(stream));
    ExactState turned, back;
    assert_ok(exact_turn(stream, angle, &turned));
    assert_ok(exact_turn((Stream){turned.mach, stream.gamma}, -angle, &back));
    assert_relative(back.mach, stream.mach, 1e-10);
    assert_relative(exact_fan(stream, asin(1 / turned.mach) - angle).mach, turned.mach, 1e-10);
    assert_refused(exact_turn(stream, room, &turned), ERROR_INPUT, "vacuum");
    assert_refused(exact_turn(stream, -room, &turned), ERROR_INPUT, "subsonic");
  }
}

// The textbook form: velocities along and across the ray over the limiting speed, against ln(ray).
static void textbook_rate(double gamma, double log_ray, const double v[2], double rate[2]) {
  const double ray = exp(log_ray), sound = (gamma - 1) / 2 * (1 - v[0] * v[0] - v[1] * v[1]);
  rate[0] = ray * v[1];
  rate[1] =
      ray * (v[0] * v[1] * v[1] - sound * (2 * v[0] + v[1] / tan(ray))) / (sound - v[1] * v[1]);
}

// Integrates outward from the surface; returns the Mach number and direction on the given ray.
static ExactState textbook_ray(const Cone *cone, double ray) {
  enum { STEPS = 20000 };
  const double gamma = cone->stream.gamma, mach = cone->surface.mach;
  const double step = log(ray / cone->angle) / STEPS, reach[4] = {0, 0.5, 0.5, 1};
  double v[2] = {1 / sqrt(1 + 2 / ((gamma - 1) * mach * mach)), 0};
  for (int n = 0; n < STEPS; n++) {
    double rate[2] = {0}, sum[2] = {0};
    for (int k = 0; k < 4; k++) {
      const double stage[2] = {v[0] + reach[k] * step * rate[0], v[1] + reach[k] * step * rate[1]};
      textbook_rate(gamma, log(cone->angle) + (n + reach[k]) * step, stage, rate);
      for (int m = 0; m < 2; m++) sum[m] += (k % 3 ? 2 : 1) * rate[m];
    }
    for (int m = 0; m < 2; m++) v[m] += step / 6 * sum[m];
  }
  const double squared = v[0] * v[0] + v[1] * v[1];
  return (ExactState){.mach = sqrt(2 / (gamma - 1) * squared / (1 - squared)),
                      .direction = ray + atan2(v[1], v[0])};
}

static void cones_solve_the_textbook_equation(void **state) {
  (void)state;
  srand48(3);
  for (int n = 0; n < 60; n++) {
    const Stream stream = draw_stream();
    const double fraction = n % 2 ? draw(0.05, 1) : 1 - draw_log(1e-10, 0.1);
    Cone cone;
    assert_ok(exact_cone(stream, fraction * exact_cone_limit(stream),
                         n % 3 ? BRANCH_WEAK : BRANCH_STRONG, &cone));
    const double ray = cone.angle + draw(0.1, 0.9) * (cone.shock.angle - cone.angle);
    const ExactState found = exact_cone_ray(&cone, ray), expected = textbook_ray(&cone, ray);
    assert_relative(cone.surface.direction, cone.angle, 1e-10);
    assert_relative(found.mach, expected.mach, 1e-9);
    assert_relative(found.direction, expected.direction, 1e-8);
    if (cone.strength < 0.01) continue; // the textbook form is singular at a weak shock
    const ExactState at_shock = textbook_ray(&cone, cone.shock.angle);
    assert_relative(cone.shock.behind.mach, at_shock.mach, 1e-9);
    assert_relative(cone.shock.behind.direction, at_shock.direction, 1e-8);
  }
}

// Slender-body theory for the pressure, and Lighthill's fourth-power law for the shock.
static void needles_follow_slender_body_theory(void **state) {
  (void)state;
  srand48(4);
  for (int n = 0; n < 10; n++) {
    const Stream stream = {draw(1.2, 5), draw(1.1, 1.67)};
    const double angle = draw_log(1e-5, 1e-4), square = stream.mach * stream.mach;
    Cone cone;
    assert_ok(exact_cone(stream, angle, BRANCH_WEAK, &cone));
    assert_relative((cone.surface.pressure - 1) / (stream.gamma / 2 * square),
                    angle * angle * (2 * log(2 / (angle * sqrt(square - 1))) - 1), 1e-5);
    assert_relative(cone.strength,
                    0.75 * pow(stream.gamma + 1, 2) * pow(square, 3) / (square - 1) * pow(angle, 4),
                    5e-3);
  }
}

static void detachment_is_named_with_its_limit(void **state) {
  (void)state;
  const Stream stream = {2, 1.4};
  Shock shock;
  Cone cone;
  assert_refused(exact_wedge(stream, to_radians(23), BRANCH_WEAK, &shock), ERROR_INPUT, "22.9735");
  assert_refused(exact_cone(stream, to_radians(41), BRANCH_WEAK, &cone), ERROR_INPUT, "40.68");
  assert_non_null(strstr(error_message(), "detached"));
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(searches_stay_in_their_brackets),
      cmocka_unit_test(published_values),
      cmocka_unit_test(oblique_shocks_conserve_on_both_branches),
      cmocka_unit_test(turns_undo_and_fans_match_them),
      cmocka_unit_test(cones_solve_the_textbook_equation),
      cmocka_unit_test(needles_follow_slender_body_theory),
      cmocka_unit_test(detachment_is_named_with_its_limit),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
