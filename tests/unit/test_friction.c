// The pointwise physics of viscous flow, in both dimensions.
#include "checks.h"
#include "plain_viscous.h"

#include "physics/flux/matrix_dissipation.h"
#include "physics/turbulence/spalart_allmaras.h"
#include "physics/viscous.h"

enum { TRIALS = 20000 };

static Vector draw_vector(double most) {
  return (Vector){draw(-most, most), draw(-most, most) IN_3D(, draw(-most, most))};
}

static void assert_same_flux(Conserved a, Conserved b, double tolerance) {
  const Conserved error = conserved_plus(a, conserved_times(-1, b));
  assert_true(fabs(error.rho) + magnitude(error.m) + fabs(error.e) <=
              tolerance * (fabs(b.rho) + magnitude(b.m) + fabs(b.e)));
}

static void viscosity_follows_sutherlands_law(void **state) {
  (void)state;
  for (int trial = 0; trial < TRIALS; trial++) {
    const double stream = draw(50, 1000), local = draw(50, 3000);
    const Gas gas = {.viscosity = draw_log(1e-9, 1),
                     .sutherland = constants.sutherland_temperature / stream};
    assert_relative(viscosity_at(gas, sqrt(local / stream)),
                    gas.viscosity * plain_sutherland(local, stream), 1e-14);
  }
}

// Each index has any gradient, so the grid is skewed.
static void the_flux_is_that_of_stokes_and_fourier(void **state) {
  (void)state;
  for (int trial = 0; trial < TRIALS; trial++) {
    const Gas gas = gas_with_gamma(draw(1.1, 1.67));
    const Vector n = draw_vector(2), u = draw_vector(2);
    const double molecular = draw_log(1e-3, 1), eddy = draw_log(1e-3, 1);
    FaceGradients gradients = {0};
    double slope[AXES][AXES] = {{0}}, heat = 0, divergence = 0, normal[AXES], traction[AXES] = {0};
    for (int index = 0; index < AXES; index++) {
      const Vector of_index = draw_vector(3);
      const Diffused difference = {draw_vector(1), draw(-1, 1), {{0}}};
      gradients = add_gradients(gradients, n, of_index, difference);
      double du[AXES], di[AXES];
      store_vector(du, 1, difference.u);
      store_vector(di, 1, of_index);
      for (int k = 0; k < AXES * AXES; k++)
        slope[k / AXES][k % AXES] += du[k / AXES] * di[k % AXES];
      heat -= difference.temperature * inner(of_index, n) * (molecular / 0.72 + eddy / 0.9) /
              (gas.gamma - 1);
    }
    store_vector(normal, 1, n);
    for (int a = 0; a < AXES; a++) divergence += slope[a][a];
    for (int a = 0; a < AXES; a++)
      for (int b = 0; b < AXES; b++)
        traction[a] += (molecular + eddy) * normal[b] *
                       (slope[a][b] + slope[b][a] - (a == b) * 2 * divergence / 3);
    const Vector push = times(-1, load_vector(traction, 1));
    assert_same_flux(viscous_flux(transport_of(gas, molecular, eddy), u, gradients, n),
                     (Conserved){0, push, inner(push, u) + heat}, 1e-11);
  }
}

// The vorticity is drawn about the log layer's, so that every branch of the model is met.
static SaCell draw_cell(double sign) {
  const double nu = draw_log(1e-9, 1e-2), working = nu * draw_log(1e-2, 1e4);
  const double inverse_distance_squared = draw_log(1e-4, 1e12);
  return (SaCell){sign * working, nu, working * inverse_distance_squared * draw_log(1e-2, 1e4),
                  inverse_distance_squared, fmin(draw(0, 3), 1)};
}

static PlainSource plain_source_of(SaCell cell) {
  return plain_source(cell.working, cell.nu, cell.vorticity,
                      1 / sqrt(cell.inverse_distance_squared));
}

static void the_model_is_the_papers(void **state) {
  (void)state;
  for (int trial = 0; trial < TRIALS; trial++) {
    SaCell cell = draw_cell(trial % 2 ? -1 : 1);
    if (trial % 100 < 2) cell.vorticity = 0;
    if (trial % 100 == 2) cell.inverse_distance_squared = 0;
    const double rho = draw_log(0.1, 10);
    assert_relative(sa_eddy_viscosity(rho, cell.working, rho * cell.nu),
                    rho * plain_eddy(cell.working, cell.nu), 1e-13);
    assert_relative(sa_diffusivity(cell.working, cell.nu), plain_diffusivity(cell.working, cell.nu),
                    1e-11);
    const PlainSource plain = plain_source_of(cell);
    const double production = plain.production * (cell.working > 0 ? cell.intermittency : 1);
    assert_true(fabs(sa_source(cell).rate - (production - plain.destruction)) <=
                1e-11 * (fabs(production) + fabs(plain.destruction)));
  }
}

// A positive variable is changed at constant stress, and a negative one at constant vorticity.
static double rate_at(SaCell cell, double factor) {
  const double stress = (cell.nu + plain_eddy(cell.working, cell.nu)) * cell.vorticity;
  cell.working *= factor;
  cell.vorticity = stress / (cell.nu + plain_eddy(cell.working, cell.nu));
  return sa_source(cell).rate;
}

static void the_stiffness_is_the_sources_slope(void **state) {
  (void)state;
  int stiff = 0;
  for (int trial = 0; trial < TRIALS; trial++) {
    const SaCell cell = draw_cell(trial % 2 ? -1 : 1);
    const double stiffness = sa_source(cell).stiffness, step = 1e-6;
    assert_true(stiffness >= 0 && isfinite(stiffness));
    const PlainSource plain = plain_source_of(cell);
    // Where eq. 12 limits the modified vorticity, the slope is only an estimate.
    if (cell.working > 0 && plain.production < 0.301 * 0.1355 * cell.vorticity * cell.working)
      continue;
    const double fall = (rate_at(cell, 1 - step) - rate_at(cell, 1 + step)) / (2 * step);
    assert_true(fabs(stiffness - fmax(fall / cell.working, 0)) * fabs(cell.working) <=
                1e-6 * (fabs(plain.production) + fabs(plain.destruction) + fabs(fall)));
    stiff += cell.working > 0 && stiffness > 0;
  }
  assert_true(stiff > TRIALS / 10);
}

// The model is built so that kappa u_tau y solves it at constant stress, right down to the wall.
static void the_law_of_the_wall_is_in_balance(void **state) {
  (void)state;
  for (int trial = 0; trial < TRIALS; trial++) {
    const double nu = draw_log(1e-9, 1e-3), friction = draw_log(1e-3, 1), slope = 0.41 * friction;
    const double y = draw_log(0.1, 1e5) * nu / friction, h = y * draw(0.05, 0.9), own = slope * y;
    const SaFlux below = sa_flux(slope * (y - h), own, nu, 0, slope);
    const SaFlux above = sa_flux(own, slope * (y + h), nu, 0, slope);
    const double loss = (above.carried - below.carried - own * (above.volume - below.volume)) / h;
    const double vorticity = friction * friction / (nu + sa_eddy_viscosity(1, own, nu));
    assert_relative(sa_source((SaCell){own, nu, vorticity, 1 / (y * y), 1}).rate, loss, 1e-9);
  }
}

// Roe's (1981) sum over the waves of speed times strength times eigenvector.
static Conserved roe_waves(Gas gas, MeanState at, Vector n, Primitive jump, double least) {
  const double normal = inner(at.u, n), c = at.c, kinetic = squared(at.u) / 2;
  const double across = inner(jump.u, n), entropy = jump.rho - jump.p / (c * c);
  const Vector shear = times(at.rho, plus_times(jump.u, -across, n));
  Conserved sum = conserved_times(fmax(fabs(normal), least * c),
                                  (Conserved){entropy, plus_times(shear, entropy, at.u),
                                              entropy * kinetic + inner(shear, at.u)});
  for (int sign = -1; sign <= 1; sign += 2) {
    const double speed =
        fmax(fabs(normal + sign * c), constants.least_acoustic_speed * (fabs(normal) + c));
    const Conserved wave = {1, plus_times(at.u, sign * c, n),
                            c * c / (gas.gamma - 1) + kinetic + sign * c * normal};
    const double strength = (jump.p + sign * at.rho * c * across) / (2 * c * c);
    sum = conserved_plus(sum, conserved_times(speed * strength, wave));
  }
  return sum;
}

// A preconditioner whose sound speed is the true one must change nothing.
static void the_matrix_dissipation_is_roes(void **state) {
  (void)state;
  for (int trial = 0; trial < TRIALS; trial++) {
    const Gas gas = gas_with_gamma(draw(1.1, 1.67));
    const MeanState at = {draw_log(0.1, 10), draw_vector(2), draw_log(0.3, 3)};
    const Vector direction = draw_vector(1), n = times(1 / magnitude(direction), direction);
    const Primitive jump = {draw(-1, 1), draw_vector(1), draw(-1, 1)};
    const double least = fmax(draw(-0.2, 0.2), 0);
    const WaveMatrix matrix = absolute_jacobian((LowMach){trial % 2, 100, 0}, at, n, least);
    assert_same_flux(apply_waves(gas, matrix, at, n, jump), roe_waves(gas, at, n, jump, least),
                     1e-11);
  }
}

// In pressure and normal velocity, the square of P |A| is that of P A, where P slows the pressure.
static void the_preconditioned_matrix_is_an_absolute_value(void **state) {
  (void)state;
  for (int trial = 0; trial < TRIALS; trial++) {
    const MeanState at = {1, draw_vector(0.03), draw(0.8, 1.2)};
    const LowMach low_mach = {true, draw(0.01, 0.5), 0};
    const WaveMatrix w = absolute_jacobian(low_mach, at, (Vector){.x = 1}, 0);
    const double reduced = low_mach.least_squared + squared(at.u), u = at.u.x;
    const double a[2][2] = {{u * reduced / (at.c * at.c), reduced}, {1, u}};
    const double b[2][2] = {{w.mass_by_p * reduced, w.mass_by_u * reduced},
                            {w.push_by_p, w.push_by_u + w.linear}};
    assert_true(b[0][0] + b[1][1] > 0 && b[0][0] * b[1][1] > b[0][1] * b[1][0]);
    for (int i = 0; i < 2; i++)
      for (int j = 0; j < 2; j++)
        assert_true(fabs(b[i][0] * b[0][j] + b[i][1] * b[1][j] - a[i][0] * a[0][j] -
                         a[i][1] * a[1][j]) < 1e-14);
  }
}

int main(void) {
  srand48(1);
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(viscosity_follows_sutherlands_law),
      cmocka_unit_test(the_flux_is_that_of_stokes_and_fourier),
      cmocka_unit_test(the_model_is_the_papers),
      cmocka_unit_test(the_stiffness_is_the_sources_slope),
      cmocka_unit_test(the_law_of_the_wall_is_in_balance),
      cmocka_unit_test(the_matrix_dissipation_is_roes),
      cmocka_unit_test(the_preconditioned_matrix_is_an_absolute_value),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
