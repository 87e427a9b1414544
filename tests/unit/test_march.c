#include "checks.h"

#include "base/isa.h"
#include "exact/cone.h"
#include "march/march.h"

#include <petscsys.h>

enum { MOST_LINES = 256, MOST_POINTS = 2000 };

typedef struct {
  int code, lines;
  MarchReport report;
  MarchPoint wall[MOST_LINES];
  double pressure, mach, shock_angle; // on the first line
  double mass, momentum, shock_y;     // through it, for the 2D upwind march
} Outcome;

static Outcome march_over(MarchBody body, MarchSettings settings) {
  static MarchPoint points[MOST_POINTS];
  March *march = NULL;
  if (settings.gamma == 0) settings.gamma = 1.4;
  settings.viscosity = 0.8;
  settings.stream_surface.smoothing = 0.25;
  Outcome out = {.code = march_resolve(&body, &settings)};
  if (out.code == 0) out.code = march_create(PETSC_COMM_SELF, &body, &settings, &march);
  while (out.code == 0 && march_report(march).progress.x < settings.end)
    out.code = march_step(march, settings.end);
  if (march) {
    const OwnedRange lines = march_lines(march);
    assert_true(lines.total <= MOST_LINES && lines.size <= MOST_POINTS);
    march_line(march, 0, points);
    memcpy(out.wall, march_wall(march), (size_t)lines.total * sizeof *out.wall);
    out.lines = lines.total;
    out.report = march_report(march);
    out.pressure = settings.gamma * points->pressure;
    out.mach = march_point_mach(points, settings.gamma);
    out.shock_angle = to_radians(march_shock_angle(march, 0, points));
    out.shock_y = points[lines.size - 1].y;
    OwnedRange rows;
    const double *state = march_state(march, &rows);
    for (int j = 0; j < settings.across; j++) {
      out.mass += state[j];
      out.momentum += state[settings.across + j];
    }
  }
  assert_ok(march_destroy(&march));
  march_body_destroy(&body);
  return out;
}

static Outcome marched(MarchBody body, MarchSettings settings) {
  const Outcome out = march_over(body, settings);
  assert_ok(out.code);
  return out;
}

static MarchBody body_through(SectionKind section, int count, const double *x, const double *y) {
  MarchBody body = {.section = section, .length = x[count - 1], .default_end = x[count - 1]};
  assert_ok(curve_through(count, x, y, &body.curves[0]));
  return body;
}

static MarchBody parabolic(SectionKind section, double thickness) {
  enum { COUNT = 33 };
  double x[COUNT], y[COUNT];
  for (int k = 0; k < COUNT; k++) {
    x[k] = k / (COUNT - 1.0);
    y[k] = 2 * thickness * x[k] * (1 - x[k]);
  }
  return body_through(section, COUNT, x, y);
}

// A wedge or cone between slender and detached, with its exact flow.
static Cone draw_nose(bool cone, double least) {
  const Stream stream = {1 + draw_log(0.2, 14), draw(1.15, 1.67)};
  const double limit = cone ? exact_cone_limit(stream) : exact_wedge_limit(stream);
  Cone nose = {stream, .angle = limit * (drand48() < 0.3 ? draw_log(least, 0.2) : draw(0.2, 1))};
  if (cone) assert_ok(exact_cone(stream, nose.angle, BRANCH_WEAK, &nose));
  if (!cone) assert_ok(exact_wedge(stream, nose.angle, BRANCH_WEAK, &nose.shock));
  if (!cone) nose.surface = nose.shock.behind;
  return nose;
}

static void check_noses(MarchScheme scheme, int count, double least, double tolerance) {
  for (int n = 0; n < count; n++) {
    const Cone nose = draw_nose(n % 2, least);
    const double angle = to_degrees(nose.angle), mach = nose.stream.mach, gamma = nose.stream.gamma;
    const Outcome out = march_over(n % 2 ? march_body_cone(angle, 1) : march_body_wedge(angle),
                                   (MarchSettings){mach, 0, gamma, .scheme = scheme});
    if (nose.surface.mach < 1) {
      assert_refused(out.code, ERROR_INPUT, "subsonic");
      continue;
    }
    if (scheme == MARCH_MACCORMACK && nose.surface.mach < 1.3) continue; // it may overshoot
    if (out.code != 0)
      fail_msg("%d: Mach %g, gamma %g, %g: %s", n, mach, gamma, angle, error_message());
    const double cp = 2 * (nose.surface.pressure - 1) / (gamma * mach * mach);
    assert_relative(out.pressure, nose.surface.pressure, tolerance);
    assert_relative(out.mach, nose.surface.mach, tolerance);
    assert_relative(out.shock_angle, nose.shock.angle, 10 * tolerance);
    if (scheme == MARCH_UPWIND) // even spacing is too coarse for a slender cone's small drag
      assert_relative(out.report.forces.cd, n % 2 ? cp : 2 * cp * tan(nose.angle), 5e-3);
  }
}

static void upwind_holds_wedges_and_cones(void **state) {
  (void)state;
  srand48(1);
  check_noses(MARCH_UPWIND, 80, 0.01, 2e-4);
}

static void maccormack_holds_wedges_and_cones(void **state) {
  (void)state;
  srand48(2);
  check_noses(MARCH_MACCORMACK, 40, 0.1, 5e-3);
}

// The march starts on the first slope, so here it must find the second one's flow by itself.
static void a_march_forgets_its_start(void **state) {
  (void)state;
  for (int cone = 0; cone < 2; cone++) {
    const Stream stream = {4, 1.4};
    const double angle = to_radians(20), x[] = {0, 1e-5, 1}, y[] = {0, 1e-6, tan(angle)};
    Cone nose;
    assert_ok(exact_cone(stream, angle, BRANCH_WEAK, &nose));
    if (!cone) assert_ok(exact_wedge(stream, angle, BRANCH_WEAK, &nose.shock));
    const Outcome out = marched(body_through(cone ? SECTION_CIRCULAR : SECTION_SYMMETRIC, 3, x, y),
                                (MarchSettings){.mach = stream.mach});
    assert_relative(out.pressure, cone ? nose.surface.pressure : nose.shock.behind.pressure, 1e-4);
    assert_relative(out.shock_angle, nose.shock.angle, 1e-4);
  }
}

static double pressure_after(Stream *stream, double turn) {
  Shock wave;
  assert_ok(turn > 0 ? exact_wedge(*stream, turn, BRANCH_WEAK, &wave)
                     : exact_turn(*stream, -turn, &wave.behind));
  stream->mach = wave.behind.mach;
  return wave.behind.pressure;
}

// Shock-expansion theory is exact on a diamond until the reflected waves come back.
static void diamonds_follow_shock_expansion_theory(void **state) {
  (void)state;
  srand48(3);
  for (int n = 0; n < 30; n++) {
    const double mach = draw(1.8, 5), gamma = draw(1.2, 1.67), alpha = draw(-8, 8);
    const double half = to_radians(draw(1, 6)), x[] = {0, 0.5, 1}, y[] = {0, tan(half) / 2, 0};
    double normal = 0, axial = 0, tail[2];
    for (int side = 0; side < 2; side++) {
      const double up = side == UPPER ? 1 : -1, scale = 1 / (gamma * mach * mach);
      Stream stream = {mach, gamma};
      const double front = pressure_after(&stream, half - up * to_radians(alpha));
      tail[side] = front * pressure_after(&stream, -2 * half);
      normal -= up * (front + tail[side]) * scale;
      axial += (front - tail[side]) * tan(half) * scale;
    }
    const Outcome out = marched(
        body_through(SECTION_SYMMETRIC, 3, x, y),
        (MarchSettings){mach, alpha, gamma, .scheme = n % 3 ? MARCH_UPWIND : MARCH_MACCORMACK});
    for (int side = 0; side < 2; side++)
      assert_relative(gamma * out.wall[side].pressure, tail[side], n % 3 ? 2e-3 : 1e-2);
    assert_relative(out.report.forces.cn, normal, n % 3 ? 2e-3 : 1e-2);
    assert_relative(out.report.forces.ca, axial, n % 3 ? 2e-3 : 1e-2);
  }
}

static void corners_turn_as_single_waves_do(void **state) {
  (void)state;
  srand48(4);
  for (int n = 0; n < 30; n++) {
    const double mach = draw(2, 6), angle = draw(-25, 18);
    const double x[] = {0, 0.2, 1}, y[] = {0, 0, 0.8 * tan(to_radians(angle))};
    const double expected = pressure_after(&(Stream){mach, 1.4}, to_radians(angle));
    const MarchSettings settings = {.mach = mach};
    assert_relative(marched(march_body_wedge(angle), settings).pressure, expected, 2e-3);
    assert_relative(marched(body_through(SECTION_WALL, 3, x, y), settings).pressure, expected,
                    1e-2);
  }
}

// Behind each ramp the flow is barely supersonic, and a shock that overshoots would choke it.
static void ramps_near_detachment_are_marched(void **state) {
  (void)state;
  static const double cases[][2] = {{1.5, 10}, {2, 20}, {3, 30}, {5, 38}, {10, 40}};
  for (int n = 0; n < 10; n++) {
    Stream stream = {cases[n / 2][0], 1.4};
    const double turn = to_radians(cases[n / 2][1]), x[] = {0, 0.3, 1},
                 y[] = {0, 0, 0.7 * tan(turn)};
    const Outcome out =
        marched(body_through(SECTION_WALL, 3, x, y),
                (MarchSettings){stream.mach, .scheme = n % 2 ? MARCH_MACCORMACK : MARCH_UPWIND});
    assert_relative(out.pressure, pressure_after(&stream, turn), n % 2 ? 2e-2 : 2e-3);
    assert_relative(out.mach, stream.mach, 3e-2);
  }
}

static void mass_and_momentum_are_conserved(void **state) {
  (void)state;
  const double mach = 3, gamma = 1.4;
  const Outcome out = marched(parabolic(SECTION_SYMMETRIC, 0.15), (MarchSettings){.mach = mach});
  const double lost = (mach * mach + 1 / gamma) * out.shock_y - out.momentum;
  assert_relative(out.mass, mach * out.shock_y, 1e-12);
  assert_relative(out.report.forces.cd, 4 * lost / (mach * mach), 1e-4);
}

static double observed_order(const double values[3]) {
  return log2((values[0] - values[1]) / (values[1] - values[2]));
}

static void smooth_flow_converges_at_the_stated_order(void **state) {
  (void)state;
  double first[3], second[3], wing[3];
  for (int k = 0; k < 3; k++) {
    MarchSettings settings = {.mach = 3, .order = 1, .across = 32 << k, .end = 0.8};
    first[k] = marched(parabolic(SECTION_CIRCULAR, 0.2), settings).pressure;
    settings.order = 2;
    second[k] = marched(parabolic(SECTION_CIRCULAR, 0.2), settings).pressure;
    settings = (MarchSettings){.mach = 3.5, .around = 32 << k, .across = 12 << k, .end = 0.417};
    wing[k] = marched(march_body_butler(16.6), settings).report.forces.cd;
  }
  print_message("orders %.2f, %.2f; in 3D %.2f\n", observed_order(first), observed_order(second),
                observed_order(wing));
  assert_relative(observed_order(first), 1, 0.25);
  assert_true(observed_order(second) > 1.7 && observed_order(wing) > 1.7);
}

static void slender_bodies_follow_linear_theory(void **state) {
  (void)state;
  const double thickness = 0.01;
  const MarchSettings settings = {.mach = 1.5, .end = 0.99};
  assert_relative(marched(parabolic(SECTION_CIRCULAR, thickness), settings).report.forces.cd,
                  32.0 / 3 * thickness * thickness, 0.02);

  // Stewart: a flat delta wing's lift slope is 2 pi tan(e) / E(k), k^2 = 1 - (M^2 - 1) tan(e)^2.
  const double tangent = tan(to_radians(10)), ratio = 0.2, k_squared = 1 - 1.25 * tangent * tangent;
  double elliptic = 0;
  for (int n = 0; n < 100; n++)
    elliptic += M_PI / 200 * sqrt(1 - k_squared * pow(sin(M_PI / 200 * (n + 0.5)), 2));
  const MarchForces forces =
      marched(march_body_cone(10, ratio), (MarchSettings){1.5, 0.25, .around = 64, .across = 16})
          .report.forces;
  assert_relative(forces.cn * forces.reference.area / tangent / to_radians(0.25),
                  2 * M_PI * tangent / elliptic, 0.01);
}

static void cones_at_incidence_match_sims(void **state) {
  (void)state;
  static const double slopes[] = {1.8183, 1.8203, 1.8378, 1.8575}; // NASA SP-3007, 10 degrees
  for (int n = 0; n < 4; n++) {
    const MarchSettings settings = {2 + n, 1, .around = 48, .across = 16};
    const MarchForces forces = marched(march_body_cone(10, 1), settings).report.forces;
    assert_relative(forces.cn / to_radians(1), slopes[n], 0.01);
    // On any cone the force acts at two thirds of the length, along the surface's normal.
    assert_relative(-forces.cm / forces.cn, 2 / (3 * pow(cos(to_radians(10)), 2)), 1e-3);
  }
}

static void the_3d_march_keeps_its_symmetries(void **state) {
  (void)state;
  MarchSettings settings = {.mach = 3, .around = 32, .across = 16};
  const Outcome ring = marched(parabolic(SECTION_CIRCULAR, 0.15),
                               (MarchSettings){3, .around = 64, .across = 32, .end = 0.7});
  const Outcome line = marched(parabolic(SECTION_CIRCULAR, 0.15), (MarchSettings){3, .end = 0.7});
  for (int i = 0; i < ring.lines; i++)
    assert_relative(1.4 * ring.wall[i].pressure, line.pressure, 2e-3);
  assert_relative(ring.report.forces.cd, line.report.forces.cd, 2e-3);

  const Outcome wide = marched(march_body_cone(to_degrees(atan(0.3)), 0.5), settings);
  const Outcome tall = marched(march_body_cone(to_degrees(atan(0.15)), 2), settings);
  for (int i = 0; i < wide.lines; i++)
    assert_relative(tall.wall[(i + 8) % 32].pressure, wide.wall[i].pressure, 1e-9);
}

static void every_instruction_set_gives_the_same_bits(void **state) {
  (void)state;
  const MarchSettings settings = {3.5, 3, .around = 20, .across = 13, .end = 0.7};
  const Outcome widest = marched(march_body_butler(16.6), settings);
  for (int isa = (int)isa_current() - 1; isa >= 0; isa--) {
    assert_ok(isa_select(isa_name((Isa)isa)));
    const Outcome out = marched(march_body_butler(16.6), settings);
    assert_memory_equal(out.wall, widest.wall, sizeof out.wall);
  }
  assert_ok(isa_select("auto"));
}

static void stream_surfaces_hold_a_cone_in_every_form(void **state) {
  (void)state;
  srand48(5);
  for (int form = 0; form < 16; form++) {
    const bool cartesian = form & 1, captured = form & 8; // capturing suits weak shocks only
    const Stream stream = {captured ? 3.5 : draw(2, 10), draw(1.2, 1.67)};
    const double angle = captured ? 12 : draw(8, 25);
    Cone cone;
    assert_ok(exact_cone(stream, to_radians(angle), BRANCH_WEAK, &cone));
    const MarchSettings settings = {
        stream.mach,
        0,
        stream.gamma,
        MARCH_STREAM_SURFACE,
        .around = cartesian ? 40 : 16,
        .across = 6,
        .stream_surface = {.wall = form >> 1 & 1,
                           .cartesian = cartesian,
                           .captured = captured,
                           .subdivision = {0, 3, 0, 2, form & 4 ? 2 : 1}}};
    const Outcome out = marched(march_body_cone(angle, 1), settings);
    for (int i = 0; i < out.lines; i++)
      assert_relative(stream.gamma * out.wall[i].pressure, cone.surface.pressure,
                      captured ? 0.02 : 0.005);
    assert_relative(out.shock_angle, cone.shock.angle, captured ? 0.02 : 0.005);
  }
}

static void what_cannot_be_marched_says_why(void **state) {
  (void)state;
  const MarchSettings settings = {.mach = 2}, inclined = {2, 3, .around = 16, .across = 8};
  assert_refused(march_over(march_body_wedge(24), settings).code, ERROR_INPUT, "detached");
  assert_refused(march_over(march_body_cone(42, 1), settings).code, ERROR_INPUT, "detached");
  assert_refused(march_over(march_body_cone(34, 1), inclined).code, ERROR_INPUT, "at the nose");
  const double x[] = {0, 0.5, 1}, ramp[] = {0, 0.05, 0.4};
  const Outcome out = march_over(body_through(SECTION_SYMMETRIC, 3, x, ramp), settings);
  assert_refused(out.code, ERROR_INPUT, "at x = 0.5, the shock is detached");
  assert_relative(out.report.progress.x, 0.5, 0.01);

  assert_refused(march_over(body_through(SECTION_CIRCULAR, 3, x, ramp), inclined).code, ERROR_INPUT,
                 "at x = 0.5, the shock is detached");
  const MarchSettings streams = {8, .scheme = MARCH_STREAM_SURFACE,
                                 .stream_surface.captured = true};
  assert_refused(march_over(march_body_cone(20, 1), streams).code, ERROR_INPUT, "pressure ratio");
  assert_refused(march_over(body_through(SECTION_CIRCULAR, 3, x, ramp), streams).code, ERROR_INPUT,
                 "corner at x = 0.5");

  double along[21], concave[21];
  for (int k = 0; k < 21; k++) concave[k] = 0.5 * pow(along[k] = k / 20.0, 2);
  assert_refused(march_over(body_through(SECTION_WALL, 21, along, concave), settings).code,
                 ERROR_INPUT, "becomes subsonic in the marching direction at x = 0.");
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(upwind_holds_wedges_and_cones),
      cmocka_unit_test(maccormack_holds_wedges_and_cones),
      cmocka_unit_test(a_march_forgets_its_start),
      cmocka_unit_test(diamonds_follow_shock_expansion_theory),
      cmocka_unit_test(corners_turn_as_single_waves_do),
      cmocka_unit_test(ramps_near_detachment_are_marched),
      cmocka_unit_test(mass_and_momentum_are_conserved),
      cmocka_unit_test(smooth_flow_converges_at_the_stated_order),
      cmocka_unit_test(slender_bodies_follow_linear_theory),
      cmocka_unit_test(cones_at_incidence_match_sims),
      cmocka_unit_test(the_3d_march_keeps_its_symmetries),
      cmocka_unit_test(every_instruction_set_gives_the_same_bits),
      cmocka_unit_test(stream_surfaces_hold_a_cone_in_every_form),
      cmocka_unit_test(what_cannot_be_marched_says_why),
  };
  if (PetscInitializeNoArguments() != 0) return 1;
  const int failed = cmocka_run_group_tests(tests, NULL, NULL);
  return PetscFinalize() != 0 || failed;
}
