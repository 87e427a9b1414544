#include "run/solve/results.h"

#include "base/json_values.h"
#include "post/skin_friction.h"
#include "post/warnings.h"
#include "run/grid_setup.h"
#include "run/not_modelled.h"
#include "run/solve/discretization.h"
#include "run/solve/retry.h"
#include "run/solve/section.h"
#include "run/solve/surface_store.h"
#include "run/solve/viscous.h"
#include "run/solve/wing.h"

const char *const force_names[FORCES] = {"cl", "cd", "cm"};
static const char arbitrary_lift_warning[] =
    "this body has no sharp trailing edge, so its inviscid lift "
    "is set by the scheme and the grid, not by the physics";

static const double negligible_lift = 1e-4;

static int add_bands(const SolveRun *solve, json_t *summary) {
  Spread spreads[HISTORY_COLUMNS];
  TRY(history_spread(&solve->run.history, solve_band_start(solve), spreads));
  if (isnan(spreads->mean)) return 0;
  TRY(json_put_integer(summary, "band_steps", (long)(spreads->most - spreads->least) + 1));
  for (int force = 0; force < FORCES; force++) {
    const Spread s = spreads[HISTORY_FORCES + force];
    const char *name = force_names[force];
    const double band = fmax(0, fmax(s.most - s.mean, s.mean - s.least));
    TRY(json_put_number(summary, path_format("%s_mean", name).text, s.mean));
    TRY(json_put_number(summary, path_format("%s_band", name).text, band));
    TRY(json_put_number(summary, path_format("%s_min", name).text, s.least));
    TRY(json_put_number(summary, path_format("%s_max", name).text, s.most));
  }
  return 0;
}

static bool is_per_unit_span(const Grid *grid) { return !grid->axisymmetric && !grid_is_3d(grid); }

static int add_si(const SolveRun *solve, json_t *summary) {
  if (!air_is_given(solve->asked->air)) return 0;
  TRY(summary_add_si(summary, solve->asked->air, solve->settings.flow.mach,
                     solve->settings.flow.gamma));
  const double metres = metres_per_unit(solve->asked->metres, solve->grid->metres);
  // An airfoil's file is a shape to be scaled, but a grid's unit is seldom meant to be overridden.
  if (solve->asked->grid.grid_file != NULL && solve->grid->metres > 0 &&
      fabs(metres / solve->grid->metres - 1) > 1e-3)
    TRY(summary_warn(summary,
                     "the grid file's unit of length is %g m, but -length makes it %g m; to solve "
                     "the body at the file's size, give -length %g",
                     solve->grid->metres, metres, solve->grid->metres));
  TRY(summary_add_si_forces(summary, solve->grid->reported, metres, is_per_unit_span(solve->grid)));
  if (!solve_is_explicit(solve) || solve->settings.local_steps) return 0;
  return json_put_number(summary, "time_in_seconds",
                         solve->report.time * metres / json_number_at(summary, "sound_speed"));
}

static int warn_of_arbitrary_lift(const SolveRun *solve, json_t *summary) {
  const Grid *grid = solve->grid;
  const bool lifts = solve->settings.flow.alpha != 0 || fabs(solve->report.cl) > negligible_lift;
  if (flow_is_viscous(&solve->settings.flow)) return 0;
  if (!lifts || grid->sharp_trailing_edge || !boundaries_surround_body(&grid->boundaries)) return 0;
  TRY(json_put_text(summary, "warning", arbitrary_lift_warning));
  return summary_warn(summary, "%s", arbitrary_lift_warning);
}

static int warn_of_symmetry_plane(const SolveRun *solve, json_t *summary) {
  const Boundaries *boundaries = &solve->grid->boundaries;
  // A 3D grid's symmetry plane is usually parallel to the free stream at any incidence, so its
  // angle is measured with the other diagnostics.
  if (solve->settings.flow.alpha == 0 || grid_is_3d(solve->grid) ||
      !boundaries_have(boundaries, BOUNDARY_SYMMETRY) ||
      !boundaries_have(boundaries, BOUNDARY_FARFIELD))
    return 0;
  return summary_warn(
      summary, "no flow can cross a plane of symmetry, so unless the plane is also inclined at "
               "-alpha, this does not model a body at incidence; use a grid round the whole body");
}

static int add_mass_flow(const SolveRun *solve, json_t *summary) {
  if (!boundaries_are_internal(&solve->grid->boundaries) || solve->run.status == STATUS_DIVERGED)
    return 0;
  double in = 0, out = 0;
  TRY(solver_mass_flow(solve->solver, &in, &out));
  TRY(json_put_number(summary, "mass_flow_in", in));
  return json_put_number(summary, "mass_flow_out", out);
}

static int add_diagnostics(const SolveRun *solve, double induced, json_t *summary) {
  const RunStatus status = solve->run.status;
  TRY(json_put(summary, "entropy_corrected", json_boolean(solve_is_corrected(solve))));
  // A run with no tolerance ends `finished`, however far it has come.
  const bool stopped =
      status == STATUS_UNCONVERGED || (status == STATUS_FINISHED && solve->report.residual < 1e-3);
  if (status != STATUS_CONVERGED && (solve_is_explicit(solve) || !stopped)) return 0;
  const double scale = grid_force_scale(solve->grid);
  Diagnostics found;
  TRY(solver_diagnose(solve->solver, isnan(induced) ? 0 : induced, &found));
  if (!isnan(induced)) TRY(json_put_number(summary, "cd_induced", scale * induced));
  TRY(json_put_number(summary, "cd_wave", scale * found.drag.wave));
  TRY(json_put_number(summary, "cd_spurious", scale * found.drag.spurious));
  return warn_of_steady_flow(summary, solve->grid, solver_discretization(solve->solver),
                             (Coefficients){solve->report.cl, solve->report.cd, solve->report.cm},
                             induced, &found);
}

// The centre of pressure is where the force's line of action crosses the plane z = 0.
static int add_body_axes(const SolveRun *solve, json_t *summary) {
  const Reference reference = solve->grid->reported;
  const double alpha = to_radians(solve->settings.flow.alpha);
  const double cl = json_number_at(summary, "cl"), cd = json_number_at(summary, "cd");
  const double cn = cl * cos(alpha) + cd * sin(alpha), ca = cd * cos(alpha) - cl * sin(alpha);
  const double moment = json_number_at(summary, "cm") * reference.length + reference.height * ca;
  const bool has_centre = fabs(cn) > negligible_lift * 0.01 * grid_force_scale(solve->grid);
  TRY(json_put_number(summary, "cn", cn));
  TRY(json_put_number(summary, "ca", ca));
  return json_put_number(summary, "x_cp", has_centre ? reference.x - moment / cn : NAN);
}

// `induced` is on the body's default reference area, and nan if the flow has no induced drag.
static int summarise(const SolveRun *solve, const WallSample *samples, int count, double induced,
                     json_t *summary) {
  const StepReport *report = &solve->report;
  const bool valid = solve->run.status != STATUS_DIVERGED;
  const Coefficients reported = solve_coefficients(solve);
  const double forces[] = {reported.cl, reported.cd, reported.cm};
  int ranks[MOST_AXES];
  solver_partition(solve->solver, ranks);
  if (!grid_is_3d(solve->grid)) ranks[AXIS_K] = 0;
  TRY(summary_set_partition(summary, ranks));
  if (solve_is_explicit(solve)) TRY(json_put_number(summary, "time", report->time));
  TRY(json_put_number(summary, "residual_drop", 0.0 - log10(fmax(report->residual, 1e-99))));
  for (int force = 0; force < FORCES; force++)
    TRY(json_put_number(summary, force_names[force], valid ? forces[force] : NAN));
  if (grid_is_3d(solve->grid) || solve->grid->axisymmetric) TRY(add_body_axes(solve, summary));
  if (solve->run.status == STATUS_UNCONVERGED) TRY(add_bands(solve, summary));
  TRY(json_put_number(summary, "alpha", solve->settings.flow.alpha));
  TRY(json_put_number(summary, "mach", solve->settings.flow.mach));
  TRY(json_put_number(summary, "gamma", solve->settings.flow.gamma));
  TRY(grid_summarise_sizes(solve->grid, summary));
  TRY(json_put_number(summary, grid_is_3d(solve->grid) ? "wetted_area" : "perimeter",
                      solve->grid->perimeter));
  TRY(grid_summarise_boundaries(solve->grid, summary));
  TRY(discretization_summarise(solver_discretization(solve->solver), solve->grid, summary));
  if (flow_is_viscous(&solve->settings.flow))
    TRY(viscous_summarise(solve, samples, count, summary));
  TRY(retry_warn(solve, summary));
  TRY(add_si(solve, summary));
  TRY(not_modelled_by_solve(solve->asked, solve->grid, summary));
  TRY(warn_of_hot_air(solve->asked->air, solve->settings.flow.mach, solve->settings.flow.gamma,
                      summary));
  TRY(warn_of_arbitrary_lift(solve, summary));
  TRY(warn_of_symmetry_plane(solve, summary));
  TRY(add_mass_flow(solve, summary));
  TRY(add_diagnostics(solve, induced, summary));
  if (!grid_is_3d(solve->grid)) TRY(solve_section_summarise(solve, summary));
  TRY(json_put(summary, "from_guess", json_boolean(solve->from_guess)));
  TRY(summary_add_notes(summary, solve->notes));
  if (solve->differences.text[0] != '\0')
    TRY(json_put_text(summary, "restart_differs", solve->differences.text));
  return 0;
}

static void print_results(const SolveRun *solve, const json_t *summary) {
  const Console console = solve->run.console;
  const StepReport *report = &solve->report;
  console_say(console, "%s after %ld steps: residual down %.1f orders in %.3g s",
              status_name(solve->run.status), report->step,
              json_number_at(summary, "residual_drop"), solve->run.seconds);
  if (solve->trim) console_say(console, "  alpha %.8f", solve->settings.flow.alpha);
  const Coefficients forces = solve_coefficients(solve);
  console_say(console, "  cl %.7f   cd %.7f   cm %.7f", forces.cl, forces.cd, forces.cm);
  if (solve->grid->revolved_3d)
    console_say(console, "  cn %.7f   ca %.7f   x_cp %.5f", json_number_at(summary, "cn"),
                json_number_at(summary, "ca"), json_number_at(summary, "x_cp"));
  if (flow_is_viscous(&solve->settings.flow))
    console_say(console, "  cd_pressure %.7f   cd_friction %.7f   y_plus %.2f",
                json_number_at(summary, "cd_pressure"), json_number_at(summary, "cd_friction"),
                json_number_at(summary, "y_plus"));
  const double induced = json_number_at(summary, "cd_induced");
  if (json_object_get(summary, "cd_wave") != NULL &&
      !boundaries_are_internal(&solve->grid->boundaries))
    console_say(console, "  drag breakdown: %swave %.7f, spurious %.7f",
                isnan(induced) ? "" : path_format("induced %.7f, ", induced).text,
                json_number_at(summary, "cd_wave"), json_number_at(summary, "cd_spurious"));
  if (solve->grid->section.flap.hinged)
    console_say(console, "  ch %.7f", json_number_at(summary, "ch"));
  if (json_object_get(summary, "band_steps") != NULL)
    console_say(console,
                "  over the last %.0f steps: cl %.5f +- %.2g   cd %.5f +- %.2g   cm %.5f +- %.2g",
                json_number_at(summary, "band_steps"), json_number_at(summary, "cl_mean"),
                json_number_at(summary, "cl_band"), json_number_at(summary, "cd_mean"),
                json_number_at(summary, "cd_band"), json_number_at(summary, "cm_mean"),
                json_number_at(summary, "cm_band"));
  if (json_object_get(summary, "mass_flow_in") != NULL)
    console_say(console, "  mass flow in %.7g, out %.7g", json_number_at(summary, "mass_flow_in"),
                json_number_at(summary, "mass_flow_out"));
  summary_print_si_forces(summary, is_per_unit_span(solve->grid), console);
}

static int report_valid_flow(SolveRun *solve, WallSample **samples, json_t *summary) {
  int count = 0;
  double induced = NAN;
  TRY(solver_wall(solve->solver, samples, &count));
  if (flow_is_viscous(&solve->settings.flow))
    skin_friction_orient(solve->grid, solve->settings.flow.alpha, *samples, count);
  TRY(surface_write_csv(solve, *samples, count));
  if (grid_is_3d(solve->grid)) TRY(solve_wing_report(solve, *samples, summary, &induced));
  TRY(summarise(solve, *samples, count, induced, summary));
  print_results(solve, summary);
  return 0;
}

int solve_report(SolveRun *solve, json_t *summary) {
  if (solve->run.status == STATUS_DIVERGED) return summarise(solve, NULL, 0, NAN, summary);
  WallSample *samples = NULL;
  const int code = report_valid_flow(solve, &samples, summary);
  free(samples);
  return code;
}
