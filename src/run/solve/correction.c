#include "run/solve/correction.h"

#include "solve/constants.h"

static bool may_need_correction(const SolveRun *solve) {
  const Discretization *equations = solver_discretization(solve->solver);
  const double mach = equations->mach;
  // Below this range, the corrected flow hardly converges without preconditioning. Above it, the
  // flow has shocks.
  return solve->settings.flow.entropy_correction == CORRECTION_AUTO && !solve_is_explicit(solve) &&
         !equations->viscous && equations->order == 2 &&
         entropy_correction_applies(solve->grid, mach) &&
         (mach >= constants.retry_least_mach || equations->flux.low_mach.on) &&
         mach <= constants.retry_most_mach;
}

// At this mean loss of total pressure on the wall, the lift is about 3% off. A very coarse grid
// loses more without separating, as the square of its spacing, and only gets a warning.
static double loss_allowed(const Grid *grid) {
  const double coarseness = max(1, constants.retry_coarse_cells / PetscMin(grid->ni, 2 * grid->nj));
  return constants.retry_wall_loss * coarseness * coarseness;
}

// Detects a flow that is spoiled by numerical losses, as opposed to the loss through a shock.
static int detect_numerical_separation(const SolveRun *solve, bool *separated) {
  Diagnostics found;
  *separated = false;
  TRY(solver_diagnose_wall(solve->solver, &found.wall));
  if (!(found.wall.loss > loss_allowed(solve->grid))) return 0;
  TRY(solver_diagnose(solve->solver, 0, &found));
  *separated =
      fabs(found.drag.wave) < constants.retry_wave_share * fabs(found.drag.spurious) ||
      (found.wall.sharp_nose && solve->settings.flow.mach < constants.retry_sharp_nose_mach);
  return 0;
}

int correction_review(SolveRun *solve) {
  StepReport *report = &solve->report;
  if (solve->retry != RETRY_UNDECIDED || !may_need_correction(solve)) return 0;
  const bool converged = report->verdict == VERDICT_CONVERGED;
  const bool settled = converged || report->residual < tuning.nearly_converged;
  bool due = false;
  if (solve_is_corrected(solve)) {
    due = report->failing && !converged;
  } else if (settled || report->set_back) {
    TRY(detect_numerical_separation(solve, &due));
    if (settled) solve->retry = RETRY_DECIDED;
  }
  if (!due) return 0;
  solve->retry = RETRY_DUE;
  report->verdict = VERDICT_RUNNING;
  return 0;
}

int correction_switch(SolveRun *solve, bool corrected) {
  SolverSettings settings = solve->settings;
  if (corrected) settings.flow.entropy_correction = CORRECTION_ON;
  TRY(solver_destroy(&solve->solver));
  return solver_create(solve->run.comm, solve->grid, &settings, &solve->solver);
}

int correction_retry(SolveRun *solve) {
  const bool corrected = !solve_is_corrected(solve);
  solve->retry = corrected ? RETRY_UNDECIDED : RETRY_DECIDED;
  solve->trial_start = solve->report.step;
  TRY(correction_switch(solve, corrected));
  return solver_start_cold(solve->solver);
}
