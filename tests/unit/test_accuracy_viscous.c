// Orders of accuracy of the viscous terms, on manufactured solutions. The figures are printed as
// "| name | value |" rows, which tests/validate/accuracy.py collects.
//
// A strip of skewed, stretched cells is periodic in x, with a wall or the axis at y = 0. The exact
// flow is held in its top eighth. The rest starts exact, and is marched under the source that keeps
// the exact flow steady, so it gains only the scheme's error.
#include "patch.h"
#include "plain_viscous.h"

#include "solve/problem.h"

#define MACH 0.5
#define REYNOLDS 100.0
#define KELVIN 300.0
#define DURATION 0.1
#define NUDGE 1e-4 // for the exact flow's derivatives

typedef enum { SWIRLING, SHEARED, STILL } Motion;

typedef struct {
  const char *name;
  bool axisymmetric, wall;
  Motion motion;
  int turbulence; // the size of the working variable, over the free-stream viscosity
  Scheme scheme;
  bool leans; // the grid lines do not leave the wall at right angles
  int cells;
} Strip;

// A sheared flow runs along level rows, so that nothing is advected from one value to another.
static int strip_nodes(const void *recipe, const NodeSelection *at, double *const *xyz) {
  double *x = xyz[0], *y = xyz[1];
  const Strip *strip = recipe;
  for (int b = 0; b < at->count[AXIS_J]; b++)
    for (int a = 0; a < at->count[AXIS_I]; a++) {
      const double s = (double)at->at[AXIS_I][a] / strip->cells,
                   t = (double)at->at[AXIS_J][b] / strip->cells;
      const double wave = 0.04 * sin(2 * M_PI * s), lean = strip->leans ? t : t * t;
      *x++ = s + 0.3 * lean + wave * cos(M_PI * t);
      *y++ = expm1(1.2 * (t + (strip->motion == SHEARED ? 0 : wave * sin(M_PI * t)))) / expm1(1.2);
    }
  return 0;
}

enum { RHO, U, V, HEAT, WORKING, FIELDS }; // HEAT is the temperature over the free stream's

typedef struct {
  double of[FIELDS];
} Fields;

static Fields exact(const Strip *strip, Vector at) {
  const double phase = strip->motion == SHEARED ? 1 : 2 * M_PI * at.x, y = at.y;
  const double layer = strip->wall ? sin(2 * y) + y * y : cos(2 * y);
  return (Fields){{1 + 0.2 * sin(phase + 1) * cos(3 * y),
                   strip->motion == STILL ? 0 : MACH * layer * (1 + 0.4 * cos(phase)),
                   strip->motion == SWIRLING ? 0.3 * layer * sin(3 * y) * sin(phase + 2) : 0,
                   1.2 + 0.3 * cos(phase + 0.5) * cos(4 * y),
                   strip->turbulence * MACH / REYNOLDS * (strip->wall ? layer : 2 + layer) *
                       (1 + 0.3 * sin(phase))}};
}

static Conserved exact_state(const Strip *strip, Vector at) {
  const Fields f = exact(strip, at);
  const Primitive w = {f.of[RHO], {f.of[U], f.of[V]}, f.of[RHO] * f.of[HEAT] / 1.4};
  return with_scalars(to_conserved(air, w), (Scalars){{f.of[WORKING]}});
}

static Vector nudged(Vector at, int axis, double by) {
  return (Vector){at.x + (axis == 0) * by, at.y + (axis == 1) * by};
}

typedef struct {
  Fields value, slope[2];
  double pressure, molecular, eddy, divergence;
} Local;

static Local local_at(const Strip *strip, Vector at) {
  Local l = {.value = exact(strip, at)};
  const double *f = l.value.of;
  for (int axis = 0; axis < 2; axis++) {
    const Fields a = exact(strip, nudged(at, axis, -NUDGE));
    const Fields b = exact(strip, nudged(at, axis, NUDGE));
    for (int k = 0; k < FIELDS; k++) l.slope[axis].of[k] = (b.of[k] - a.of[k]) / (2 * NUDGE);
  }
  l.pressure = f[RHO] * f[HEAT] / 1.4;
  l.molecular = MACH / REYNOLDS * plain_sutherland(KELVIN * f[HEAT], KELVIN);
  l.eddy = f[RHO] * plain_eddy(f[WORKING], l.molecular / f[RHO]);
  l.divergence = l.slope[0].of[U] + l.slope[1].of[V] + (strip->axisymmetric ? f[V] / at.y : 0);
  return l;
}

// Along x or y, times the radius if there is one. For turbulence it is the diffusion alone.
static Conserved exact_flux(const Strip *strip, Vector at, int axis) {
  const Local l = local_at(strip, at);
  const double *f = l.value.of, mass = f[RHO] * f[U + axis];
  double momentum[2], energy = mass * (f[HEAT] / 0.4 + (f[U] * f[U] + f[V] * f[V]) / 2) -
                               (l.molecular / 0.72 + l.eddy / 0.9) / 0.4 * l.slope[axis].of[HEAT];
  for (int k = 0; k < 2; k++) {
    const double strain = l.slope[axis].of[U + k] + l.slope[k].of[U + axis];
    const double stress = (l.molecular + l.eddy) * (strain - (k == axis) * 2 * l.divergence / 3);
    momentum[k] = mass * f[U + k] + (k == axis) * l.pressure - stress;
    energy -= stress * f[U + k];
  }
  const double spread =
      -1.5 * plain_diffusivity(f[WORKING], l.molecular / f[RHO]) * l.slope[axis].of[WORKING];
  return conserved_times(strip->axisymmetric ? at.y : 1,
                         (Conserved){mass, {momentum[0], momentum[1]}, energy, {{spread}}});
}

static Conserved exact_source(const Strip *strip, Vector at) {
  const Local l = local_at(strip, at);
  const double *f = l.value.of, scale = 1 / (2 * NUDGE * (strip->axisymmetric ? at.y : 1));
  Conserved sum = {0};
  for (int axis = 0; axis < 2; axis++) {
    for (int sign = -1; sign <= 1; sign += 2)
      sum = conserved_plus(
          sum,
          conserved_times(sign * scale, exact_flux(strip, nudged(at, axis, sign * NUDGE), axis)));
    const double slope = l.slope[axis].of[WORKING];
    sum.scalars.of[0] += (f[U + axis] - 1.5 * 0.622 * slope) * slope;
  }
  if (strip->axisymmetric)
    sum.m.y +=
        ((l.molecular + l.eddy) * (2 * f[V] / at.y - 2 * l.divergence / 3) - l.pressure) / at.y;
  const PlainSource model =
      plain_source(f[WORKING], l.molecular / f[RHO], fabs(l.slope[0].of[V] - l.slope[1].of[U]),
                   strip->wall ? at.y : 1e50);
  sum.scalars.of[0] += model.destruction - model.production;
  return sum;
}

static void keep_row(void *net, const ResidualRow *row) {
  memcpy((Conserved *)net + row->place, row->net, (size_t)row->count * sizeof *row->net);
}

// Marches the equations from `first` to `last`, and gives the RMS error of each.
static void measure_errors(Strip strip, int first, int last, double errors[VARIABLES]) {
  const int n = strip.cells, moving = n * n * 7 / 8, steps = n * n / 5;
  Grid grid = {.ni = n,
               .nj = n,
               .nodes = strip_nodes,
               .recipe = &strip,
               .boundary = {BOUNDARY_INTERFACE, BOUNDARY_INTERFACE,
                            strip.wall ? BOUNDARY_WALL : BOUNDARY_SYMMETRY, BOUNDARY_FARFIELD},
               .axisymmetric = strip.axisymmetric,
               .reference_length = 1,
               .reference_area = 1};
  assert_ok(boundaries_of_sides(n, n, grid.boundary, &grid.boundaries));
  SolverSettings settings = {.flow = flow_with(strip.scheme, 2), .stepper = STEPPER_EULER};
  settings.flow.mach = MACH;
  settings.flow.viscous = (ViscousSettings){
      REYNOLDS, KELVIN, strip.turbulence == 0 ? TURBULENCE_LAMINAR : TURBULENCE_SA};
  Problem problem;
  assert_ok(problem_create(PETSC_COMM_SELF, &grid, &settings, &problem));
  const Metrics *m = &problem.domain.metrics;
  Conserved *source = test_calloc(2 * (size_t)n * n, sizeof *source), *net = source + (size_t)n * n;
  for (int cell = 0; cell < n * n; cell++) {
    const Vector at = cell_centre(m, metrics_at(m, (Cell){cell % n, cell / n, 0}));
    problem.cells[cell] = exact_state(&strip, at);
    source[cell] = exact_source(&strip, at);
  }
  for (int step = 0; step < steps; step++) {
    assert_ok(flow_residual(&problem.flow, problem.cells,
                            &(RowSink){keep_row, net, m->inverse_volume, NULL}));
    for (int cell = 0; cell < moving; cell++)
      for (int k = first; k <= last; k++)
        ((double *)(problem.cells + cell))[k] +=
            DURATION / steps * (((double *)(source + cell))[k] - ((double *)(net + cell))[k]);
  }
  for (int cell = 0; cell < moving; cell++) {
    const Conserved q =
        exact_state(&strip, cell_centre(m, metrics_at(m, (Cell){cell % n, cell / n, 0})));
    for (int k = first; k <= last; k++)
      errors[k] =
          hypot(errors[k], (((double *)(problem.cells + cell))[k] - ((const double *)&q)[k]) / n);
  }
  test_free(source);
  assert_ok(problem_destroy(&problem));
}

static void assert_order(Strip strip, int first, int last, double least) {
  double coarse[VARIABLES] = {0}, fine[VARIABLES] = {0}, lowest = HUGE_VAL;
  strip.cells = 32;
  measure_errors(strip, first, last, coarse);
  strip.cells = 64;
  measure_errors(strip, first, last, fine);
  for (int k = first; k <= last; k++) {
    assert_true(isfinite(coarse[k] / fine[k]));
    lowest = fmin(lowest, log2(coarse[k] / fine[k]));
  }
  print_message("| %s | %.2f |\n", strip.name, lowest);
  assert_true(lowest > least);
}

static void the_navier_stokes_terms_are_of_second_order(void **state) {
  (void)state;
  const Strip strips[] = {
      {"laminar, on a wall", false, true, SWIRLING, 0, SCHEME_JST},
      {"with eddy viscosity, on a wall", false, true, SWIRLING, 5, SCHEME_JST},
      {"with eddy viscosity, on a wall, `hllem`", false, true, SWIRLING, 5, SCHEME_HLLEM},
      {"with eddy viscosity, round an axis", true, false, SWIRLING, 3, SCHEME_JST}};
  for (size_t k = 0; k < sizeof strips / sizeof *strips; k++)
    assert_order(strips[k], 0, ENERGY, 1.9);
}

// The wall takes the pressure and temperature of the cell beside it. If that cell leans, its row
// has an error of first order, which is of order 1.5 in the RMS.
static void a_leaning_wall_cell_spoils_only_its_own_row(void **state) {
  (void)state;
  assert_order((Strip){"with eddy viscosity, on a wall whose cells lean", false, true, SWIRLING, 5,
                       SCHEME_JST, true},
               0, ENERGY, 1.5);
}

static void the_turbulence_is_of_second_order_but_for_its_advection(void **state) {
  (void)state;
  const Strip strips[] = {
      {"turbulence in shear, on a wall", false, true, SHEARED, 3, SCHEME_JST},
      {"negative turbulence in shear, on a wall", false, true, SHEARED, -3, SCHEME_JST},
      {"turbulence in shear, round an axis", true, false, SHEARED, 2, SCHEME_JST},
      {"turbulence in still gas, on a wall", false, true, STILL, 3, SCHEME_JST},
      {"advected turbulence, on a wall", false, true, SWIRLING, 3, SCHEME_JST},
      {"advected turbulence, round an axis", true, false, SWIRLING, 2, SCHEME_JST}};
  for (size_t k = 0; k < sizeof strips / sizeof *strips; k++)
    assert_order(strips[k], FLOW_VARIABLES, FLOW_VARIABLES,
                 strips[k].motion == SWIRLING ? 0.9 : 1.9);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_navier_stokes_terms_are_of_second_order),
      cmocka_unit_test(a_leaning_wall_cell_spoils_only_its_own_row),
      cmocka_unit_test(the_turbulence_is_of_second_order_but_for_its_advection),
  };
  return cmocka_run_group_tests(tests, start_petsc, stop_petsc);
}
