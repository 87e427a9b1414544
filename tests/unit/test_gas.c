// The pointwise physics, in both dimensions.
#include "checks.h"

#include "physics/boundary/states.h"
#include "physics/flux/reconstruct.h"
#include "physics/flux/schemes.h"
#include "solve/smoother/safe_update.h"

enum { TRIALS = 500, FLUXES = SCHEME_COUNT - 1 };

static Gas draw_gas(void) { return gas_with_gamma(draw(1.1, 1.67)); }

static Vector draw_vector(double most) {
  return (Vector){draw(-most, most), draw(-most, most) IN_3D(, draw(-most, most))};
}

static Primitive draw_state(void) {
  return (Primitive){draw_log(0.1, 10), draw_vector(3), draw_log(0.1, 10)};
}

static Face draw_face(void) {
  const Vector n = draw_vector(1);
  const double area = draw_log(1e-4, 10);
  return (Face){times(area / magnitude(n), n), area};
}

static Vector draw_slip(Vector n) {
  const Vector u = draw_vector(2);
  return plus_times(u, -inner(u, n), n);
}

static Conserved euler_flux(Gas gas, Primitive w, Face face) {
  const double mass = w.rho * inner(w.u, face.n);
  const double enthalpy = gas.gamma / (gas.gamma - 1) * w.p / w.rho + squared(w.u) / 2;
  return (Conserved){mass, weighted(mass, w.u, w.p, face.n), mass * enthalpy};
}

static CellState cell_state(Gas gas, Primitive w) {
  const Conserved q = to_conserved(gas, w);
  return (CellState){q.rho, q.m, q.e + w.p, w.u, w.p, sound_speed(gas, w)};
}

static Conserved preconditioned_flux(Scheme scheme, Gas gas, LowMach low_mach, Primitive left,
                                     Primitive right, Face face) {
  const FluxParameters parameters = {gas, 0.5, 0.03, 0, low_mach};
  const CellState a = cell_state(gas, left), b = cell_state(gas, right);
  const struct {
    CentralStencil CENTRAL;
    UpwindStencil UPWIND;
  } stencil = {{a, a, b, b}, {{left, a.c, 1}, {right, b.c, 1}}};
#define FLUX_IF_CHOSEN(id, name, flux, kind, ...)                                                  \
  if (scheme == SCHEME_##id) return flux(parameters, stencil.kind, face);
  SCHEME_TABLE(FLUX_IF_CHOSEN)
  return (Conserved){.rho = NAN};
}

static Conserved numerical_flux(Scheme scheme, Gas gas, Primitive left, Primitive right,
                                Face face) {
  return preconditioned_flux(scheme, gas, (LowMach){0}, left, right, face);
}

static Conserved hllem(Gas gas, Primitive left, Primitive right, Face face) {
  return numerical_flux(SCHEME_HLLEM, gas, left, right, face);
}

static void assert_same_flux(Conserved a, Conserved b, Face face) {
  const double error = fabs(a.rho - b.rho) + magnitude(minus(a.m, b.m)) + fabs(a.e - b.e);
  assert_true(error < 1e-10 * face.area);
}

static void fluxes_are_consistent_and_have_no_favoured_side(void **state) {
  (void)state;
  for (int trial = 0; trial < TRIALS * FLUXES; trial++) {
    const Scheme which = 1 + trial % FLUXES;
    const Gas gas = draw_gas();
    const Primitive a = draw_state(), b = draw_state();
    const Face face = draw_face();
    assert_same_flux(numerical_flux(which, gas, a, a, face), euler_flux(gas, a, face), face);
    const Conserved back = numerical_flux(which, gas, b, a, (Face){times(-1, face.n), face.area});
    assert_same_flux(numerical_flux(which, gas, a, b, face), conserved_times(-1, back), face);
  }
}

// States that differ as a slow flow's do: the velocity as M, the pressure and density as M^2.
static void preconditioned_fluxes_scale_with_the_mach_number(void **state) {
  (void)state;
  for (int trial = 0; trial < TRIALS * FLUXES; trial++) {
    const Scheme which = 1 + trial % FLUXES;
    if (!scheme_traits[which].low_mach) continue;
    const Gas gas = draw_gas();
    const Face face = draw_face();
    const Vector u[] = {draw_vector(1), draw_vector(1)};
    const double cp = draw(-1, 1);
    Conserved scaled[2];
    for (int k = 0; k < 2; k++) {
      const double m = k ? 1e-3 : 1e-4, p = 1 / gas.gamma;
      const Primitive a = {1, times(m, u[0]), p},
                      b = {1 + cp * m * m, times(m, u[1]), p + cp * m * m};
      const Conserved f =
          preconditioned_flux(which, gas, (LowMach){true, 10 * m * m, 0}, a, b, face);
      scaled[k] = (Conserved){f.rho / m, times(1 / (m * m), plus_times(f.m, -p, face.n)), 0};
    }
    assert_true(fabs(scaled[0].rho - scaled[1].rho) + magnitude(minus(scaled[0].m, scaled[1].m)) <
                1e-3 * face.area);
  }
}

static void hllem_holds_a_slip_line_and_upwinds_supersonic_flow(void **state) {
  (void)state;
  for (int trial = 0; trial < TRIALS; trial++) {
    const Gas gas = draw_gas();
    const Face face = draw_face();
    const Vector n = times(1 / face.area, face.n);
    Primitive a = draw_state(), b = draw_state();
    const Primitive still = {a.rho, .p = a.p}, sliding = {a.rho, draw_slip(n), a.p};
    assert_same_flux(hllem(gas, still, sliding, face), euler_flux(gas, still, face), face);
    const Primitive denser = {a.rho * (1 + 1e-7), .p = a.p};
    assert_true(fabs(hllem(gas, still, denser, face).rho) < 1e-11 * face.area);
    a = (Primitive){a.rho, times(14, n), a.p};
    b = (Primitive){b.rho, times(15, n), b.p};
    const Face scale = {{0}, 100 * face.area};
    assert_same_flux(hllem(gas, a, b, face), euler_flux(gas, a, face), scale);
  }
}

// Roe's mean makes any one wave exact, however strong: a jump whose speed is well away from zero
// gets the flux of its upwind side.
static void roe_resolves_a_lone_shock_or_contact(void **state) {
  (void)state;
  for (int trial = 0; trial < TRIALS; trial++) {
    const Gas gas = draw_gas();
    const Face face = draw_face();
    const Vector n = times(1 / face.area, face.n);
    const double g = gas.gamma;
    const Primitive still = {draw_log(0.1, 10), .p = draw_log(0.1, 10)};
    const double mach = draw(1, 3), square = mach * mach;
    const double compression = (g + 1) * square / ((g - 1) * square + 2);
    const double speed = mach * sound_speed(gas, still) * (1 - 1 / compression);
    const Primitive behind = {still.rho * compression, times(speed, n),
                              still.p * (1 + 2 * g / (g + 1) * (square - 1))};
    assert_same_flux(numerical_flux(SCHEME_ROE, gas, behind, still, face),
                     euler_flux(gas, behind, face), (Face){{0}, 100 * face.area});
    const Primitive sliding = {draw_log(0.1, 10), draw_slip(n), still.p};
    assert_same_flux(numerical_flux(SCHEME_ROE, gas, still, sliding, face),
                     euler_flux(gas, still, face), face);
  }
}

static void slopes_are_exact_on_lines_and_keep_faces_positive(void **state) {
  (void)state;
  for (int trial = 0; trial < TRIALS; trial++) {
    const double step = draw(-3, 3);
    assert_relative(half_slope(step, step, draw_log(0.01, 10)), step / 2, 1e-13);
    Primitive middle = draw_state();
    middle.p *= draw_log(1e-8, 1);
    middle.rho *= draw_log(1e-8, 1);
    const Primitive slope = half_slopes(draw_state(), middle, draw_state(), 1, 1);
    assert_true(is_physical(extrapolate(middle, 1, slope)) &&
                is_physical(extrapolate(middle, -1, slope)));
  }
}

static void safe_updates_are_positive_and_exact_when_small(void **state) {
  (void)state;
  for (int trial = 0; trial < TRIALS; trial++) {
    const Gas gas = draw_gas();
    const Conserved q = to_conserved(gas, draw_state());
    const Conserved wild = {draw(-50, 50), draw_vector(50), draw(-500, 500)};
    assert_true(is_physical(to_primitive(gas, add_safely(gas, q, wild, 0.5, 2))));
    const double tiny = 1e-10;
    const Conserved small = conserved_times(tiny, wild);
    assert_same_flux(add_safely(gas, q, small, 0.5, 2), conserved_plus(q, small),
                     (Face){{0}, 0.01});
  }
}

static double invariant(Gas gas, Primitive w, double sign) {
  return w.u.x + sign * 2 * sound_speed(gas, w) / (gas.gamma - 1);
}

static void the_far_field_takes_each_invariant_from_upwind(void **state) {
  (void)state;
  for (int trial = 0; trial < TRIALS; trial++) {
    const Gas gas = draw_gas();
    const Primitive outside = free_stream(gas, draw(0.2, 0.8), draw(0, 2 * M_PI));
    const double rho = draw(0.9, 1.1);
    const Primitive inside = {rho, upright_vector(outside.u.x + draw(-0.1, 0.1), draw(-1, 1)),
                              pow(rho, gas.gamma) / gas.gamma};
    const Primitive edge = riemann_farfield(gas, inside, outside, upright_vector(1, 0));
    assert_relative(invariant(gas, edge, 1), invariant(gas, inside, 1), 1e-12);
    assert_relative(invariant(gas, edge, -1), invariant(gas, outside, -1), 1e-12);
    assert_relative(upward(edge.u), upward(edge.u.x > 0 ? inside.u : outside.u), 1e-15);
    assert_relative(
        riemann_farfield(gas, inside, free_stream(gas, 2, M_PI), upright_vector(1, 0)).u.x, -2,
        1e-15);
  }
}

static void the_vortex_has_its_circulation(void **state) {
  (void)state;
  const Gas gas = gas_with_gamma(1.4);
  const Primitive stream = free_stream(gas, 0.8, 0.3);
  const int points = 200;
  double clockwise = 0;
  for (int k = 0; k < points; k++) {
    const double x = 30 * cos(2 * M_PI * k / points), y = 30 * sin(2 * M_PI * k / points);
    const Primitive w = stream_with_vortex(gas, stream, 0.25, x, y);
    clockwise += (w.u.x * y - upward(w.u) * x) * 2 * M_PI / points;
  }
  assert_relative(clockwise, 0.25, 1e-10);
}

int main(void) {
  srand48(1);
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(fluxes_are_consistent_and_have_no_favoured_side),
      cmocka_unit_test(preconditioned_fluxes_scale_with_the_mach_number),
      cmocka_unit_test(hllem_holds_a_slip_line_and_upwinds_supersonic_flow),
      cmocka_unit_test(roe_resolves_a_lone_shock_or_contact),
      cmocka_unit_test(slopes_are_exact_on_lines_and_keep_faces_positive),
      cmocka_unit_test(safe_updates_are_positive_and_exact_when_small),
      cmocka_unit_test(the_far_field_takes_each_invariant_from_upwind),
      cmocka_unit_test(the_vortex_has_its_circulation),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
