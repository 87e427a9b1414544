#include "run/solve/retry.h"

#include "base/json_values.h"
#include "post/skin_friction.h"
#include "solve/constants.h"

static double fading_below(double mach, double limit) {
  return 1 - across_band(mach, limit - constants.retry_fade_width, limit);
}

// The strongest correction that `auto` may apply. In a slower flow that is not preconditioned, it
// hardly converges; a faster one has shocks.
static double correction_allowed(const SolveRun *solve) {
  const Discretization *equations = solver_discretization(solve->solver);
  const double mach = equations->mach, least = constants.retry_least_mach;
  if (solve->settings.flow.entropy_correction != CORRECTION_AUTO || solve_is_explicit(solve) ||
      equations->viscous || equations->order == 1 || !entropy_correction_applies(solve->grid, mach))
    return 0;
  return fading_below(mach, constants.retry_most_mach) *
         (equations->flux.low_mach.on
              ? 1
              : across_band(mach, least, least + constants.retry_least_fade_width));
}

// At this mean loss of total pressure on the wall, the lift is about 3% off. A very coarse grid
// loses more without separating, as the square of its spacing, and only gets a warning.
static double loss_allowed(const Grid *grid) {
  const double coarseness = max(1, constants.retry_coarse_cells / PetscMin(grid->ni, 2 * grid->nj));
  return constants.retry_wall_loss * coarseness * coarseness;
}

// It is 0 unless the scheme's own losses, and not a shock's, are spoiling the present flow.
static int find_correction(const SolveRun *solve, double *strength) {
  Diagnostics found;
  *strength = 0;
  TRY(solver_diagnose_wall(solve->solver, &found.wall));
  if (!(found.wall.loss > loss_allowed(solve->grid))) return 0;
  TRY(solver_diagnose(solve->solver, 0, &found));
  if (fabs(found.drag.wave) < constants.retry_wave_share * fabs(found.drag.spurious))
    *strength = correction_allowed(solve);
  else if (found.wall.sharp_nose)
    *strength = correction_allowed(solve) *
                fading_below(solve->settings.flow.mach, constants.retry_sharp_nose_mach);
  return 0;
}

static int review_correction(SolveRun *solve, bool *due) {
  const StepReport *report = &solve->report;
  const bool converged = report->verdict == VERDICT_CONVERGED;
  const bool settled = converged || report->residual < tuning.nearly_converged;
  if (solve_is_corrected(solve)) {
    *due = report->failing && !converged;
  } else if (settled || report->set_back) {
    double strength = 0;
    TRY(find_correction(solve, &strength));
    *due = strength > 0;
    if (settled) solve->retry = RETRY_DECIDED;
  }
  return 0;
}

// Each side's trip, moved ahead of the first place where the laminar flow is reversed. It is
// rounded so that it seldom depends on which iterate that is.
static int find_earlier_trips(const SolveRun *solve, double trips[2]) {
  const Grid *grid = solve->grid;
  const double spacing = constants.moved_trip_spacing;
  WallSample *samples = NULL;
  int count = 0;
  memcpy(trips, solver_discretization(solve->solver)->trips, 2 * sizeof *trips);
  const int code = solver_wall(solve->solver, &samples, &count);
  if (code == 0) skin_friction_orient(grid, solve->settings.flow.alpha, samples, count);
  for (const WallSample *s = samples; code == 0 && s < samples + count; s++)
    if (s->cf < 0 && s->untripped > 0.5)
      trips[s->trip_side] =
          min(trips[s->trip_side], spacing * floor(max(s->chord_fraction, 0) / spacing));
  free(samples);
  if ((grid->half_body || grid->axisymmetric) && !boundaries_are_internal(&grid->boundaries))
    trips[0] = trips[1] = min(trips[0], trips[1]);
  return code;
}

static bool trips_differ(const double a[2], const double b[2]) {
  return a[0] != b[0] || a[1] != b[1];
}

static int review_trips(const SolveRun *solve, bool *due) {
  const double *present = solver_discretization(solve->solver)->trips;
  const StepReport *report = &solve->report;
  const bool judged =
      report->residual < tuning.trips_judged_below || report->verdict == VERDICT_NO_STEADY_STATE;
  if (!report->set_back || !judged || report->verdict == VERDICT_CONVERGED ||
      report->residual < max(solve->settings.tolerance, tuning.rounding_residual) ||
      solve->settings.flow.viscous.trips_are_fixed || (present[0] == 0 && present[1] == 0))
    return 0;
  double earlier[2];
  TRY(find_earlier_trips(solve, earlier));
  *due = trips_differ(earlier, present);
  return 0;
}

int retry_review(SolveRun *solve) {
  bool due = false;
  if (solve->retry != RETRY_UNDECIDED) return 0;
  TRY(correction_allowed(solve) > 0 ? review_correction(solve, &due) : review_trips(solve, &due));
  if (!due) return 0;
  solve->retry = RETRY_DUE;
  solve->report.verdict = VERDICT_RUNNING;
  return 0;
}

static int replace_solver(SolveRun *solve, double correction, const double trips[2]) {
  SolverSettings settings = solve->settings;
  settings.flow.automatic_correction = correction;
  memcpy(settings.flow.viscous.trips, trips, sizeof settings.flow.viscous.trips);
  TRY(solver_destroy(&solve->solver));
  return solver_create(solve->run.comm, solve->grid, &settings, &solve->solver);
}

int retry_start(SolveRun *solve) {
  const bool viscous = flow_is_viscous(&solve->settings.flow);
  const bool corrected = !viscous && !solve_is_corrected(solve);
  double trips[2] = {0, 0}, correction = 0;
  if (corrected) TRY(find_correction(solve, &correction));
  if (viscous) TRY(find_earlier_trips(solve, trips));
  solve->retry = viscous || corrected ? RETRY_UNDECIDED : RETRY_DECIDED;
  solve->trial_start = solve->report.step;
  TRY(replace_solver(solve, correction, trips));
  return solver_start_cold(solve->solver);
}

static const char *const moved_trip_names[] = {"moved_trip_upper", "moved_trip_lower"};

int retry_store(const SolveRun *solve, json_t *attributes) {
  const double *trips = solver_discretization(solve->solver)->trips;
  for (int side = 0; side < 2; side++)
    if (trips[side] != solve->settings.flow.viscous.trips[side])
      TRY(json_put_number(attributes, moved_trip_names[side], trips[side]));
  TRY(json_put_integer(attributes, "entropy_corrected", solve_is_corrected(solve)));
  if (solve_is_corrected(solve))
    TRY(json_put_number(attributes, "correction_strength",
                        solver_discretization(solve->solver)->entropy_correction));
  return json_put_integer(attributes, "retry", solve->retry);
}

// An older checkpoint has only `entropy_corrected`.
int retry_restore(SolveRun *solve, const json_t *attributes) {
  const json_int_t retry = json_integer_value(json_object_get(attributes, "retry"));
  solve->retry = retry == RETRY_DUE || retry == RETRY_DECIDED ? (Retry)retry : RETRY_UNDECIDED;
  const bool corrected = json_number_at(attributes, "entropy_corrected") == 1;
  const double *asked = solve->settings.flow.viscous.trips;
  double trips[2];
  for (int side = 0; side < 2; side++)
    trips[side] = fmin(asked[side], json_number_at(attributes, moved_trip_names[side]));
  if ((!corrected || solve_is_corrected(solve)) && !trips_differ(trips, asked)) return 0;
  const double strength =
      fmin(json_number_at(attributes, "correction_strength"), correction_allowed(solve));
  return replace_solver(solve, corrected ? strength : 0, trips);
}

int retry_warn(const SolveRun *solve, json_t *summary) {
  const double *trips = solver_discretization(solve->solver)->trips;
  if (!trips_differ(trips, solve->settings.flow.viscous.trips)) return 0;
  return summary_warn(
      summary,
      "the laminar boundary layer separates ahead of its trip, and the solve did not converge. "
      "A real one would turn turbulent there, so these results are for -transition %g,%g",
      trips[0], trips[1]);
}
