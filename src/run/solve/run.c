#include "run/solve/run.h"

#include "base/json_values.h"
#include "run/export.h"
#include "run/grid_setup.h"
#include "run/solve/restart.h"
#include "run/solve/results.h"
#include "run/solve/retry.h"
#include "run/solve/snapshots.h"
#include "run/solve/store.h"
#include "run/solve/viscous.h"
#include "solve/constants.h"

static int start(void *self, const Checkpoint *checkpoint, bool may_resume) {
  SolveRun *solve = self;
  if (checkpoint != NULL) {
    TRY(solve_restart(solve, checkpoint, may_resume));
  } else {
    TRY(solver_start_cold(solve->solver));
    TRY(solver_inspect(solve->solver, &solve->report));
  }
  // A first guess may happen to meet the tolerance, but only a step can show that it stays there.
  if (!run_is_resumed(&solve->run)) solve->report.verdict = VERDICT_RUNNING;
  solve->first_report = solve->report;
  return 0;
}

static int begin_next_trial(SolveRun *solve) {
  FlowSettings *flow = &solve->settings.flow;
  const double before = flow->alpha;
  const bool converged = solve->report.verdict == VERDICT_CONVERGED;
  flow->alpha =
      solve->trim->next_alpha(solve->trim->self, converged, before, solve_coefficients(solve).cl);
  solve->trial_start = solve->report.step;
  solve->retry = RETRY_UNDECIDED;
  TRY(solver_set_incidence(solve->solver, flow->alpha));
  return converged ? solver_start_from_guess(solve->solver, flow->mach, before)
                   : solver_start_cold(solve->solver);
}

static int step(void *self, Interrupt *interrupt, double *history_row) {
  SolveRun *solve = self;
  if (solve->report.verdict != VERDICT_RUNNING) TRY(begin_next_trial(solve));
  if (solve->retry == RETRY_DUE) TRY(retry_start(solve));
  StepReport r = {0};
  TRY(solver_step(solve->solver, (int)*interrupt, &r));
  r.step += solve->trial_start;
  solve->report = r;
  *interrupt = (Interrupt)r.stop;
  const Coefficients f = solve_coefficients(solve);
  const double row[HISTORY_COLUMNS] = {(double)r.step, r.time,      r.residual,  r.change[0],
                                       r.change[1],    r.change[2], r.change[3], f.cl,
                                       f.cd,           f.cm,        r.change[4]};
  memcpy(history_row, row, sizeof row);
  return retry_review(solve);
}

// The largest swing of a force over the last half of this solve's steps.
static int force_swing(const SolveRun *solve, double *swing) {
  Spread spreads[HISTORY_COLUMNS];
  TRY(history_spread(&solve->run.history, solve_band_start(solve), spreads));
  *swing = 0;
  for (const Spread *s = spreads + HISTORY_FORCES; s < spreads + HISTORY_FORCES + FORCES; s++)
    *swing = fmax(*swing, fmax(s->most - s->mean, s->mean - s->least));
  return 0;
}

static Path stall_advice(const SolveRun *solve, double swing) {
  const FlowSettings *flow = &solve->settings.flow;
  const double steady_swing = 1e-3; // stall and buffet move the forces far more
  if (solve->report.residual < tuning.rounding_residual)
    return path_format("which is rounding error; raise -tolerance");
  if (flow->scheme == SCHEME_JST && flow->mach > 1)
    return path_format("as can happen with JST at strong shocks; try -scheme hllem");
  if (swing < steady_swing)
    return path_format(
        "but the forces are steady to %.1g, so only a small part of the flow is unsettled", swing);
  if (flow_is_viscous(flow))
    return path_format(
        "so the flow may be %s, with no steady state; take the forces' mean and band",
        boundaries_are_internal(&solve->grid->boundaries) ? "separated" : "stalled or in buffet");
  return path_format(
      "so the flow may have no steady state; -stepper rk4 -time T follows it in time");
}

static int judge(SolveRun *solve) {
  const StepReport *report = &solve->report;
  const bool converged = report->verdict == VERDICT_CONVERGED;
  if (report->verdict == VERDICT_RUNNING) return 0;
  double swing = 0;
  if (report->verdict == VERDICT_NO_STEADY_STATE) TRY(force_swing(solve, &swing));
  if (solve->trim)
    solve->trim->judge(solve->trim->self, converged, solve->settings.flow.alpha,
                       solve_coefficients(solve).cl, &solve->run);
  else if (report->verdict == VERDICT_NO_STEADY_STATE)
    run_conclude(&solve->run, STATUS_UNCONVERGED, "the residual has stopped falling at %.2g, %s",
                 report->residual, stall_advice(solve, swing).text);
  else
    solve->run.status = converged ? STATUS_CONVERGED : STATUS_FINISHED;
  return 0;
}

static int observe(void *self, bool stepped) {
  SolveRun *solve = self;
  const long every = solve->asked->snapshot_every;
  TRY(judge(solve));
  if (!stepped) return run_is_resumed(&solve->run) ? snapshots_resume(solve) : 0;
  return every > 0 && solve->run.step % every == 0 ? snapshot_write(solve) : 0;
}

// The fraction of the run that is done, by whichever limit is nearest to being reached.
static double part_done(const SolveRun *solve) {
  const StepReport *first = &solve->first_report, *now = &solve->report;
  const double end_time = solve->settings.end_time, tolerance = solve->settings.tolerance;
  const long limit = solve->asked->run.step_limit;
  if (solve->trim || now->step < first->step + 2) return 0;
  double done = 0;
  if (limit > 0) done = (double)(now->step - first->step) / (double)(limit - first->step);
  if (end_time > 0) done = fmax(done, (now->time - first->time) / (end_time - first->time));
  if (tolerance > 0 && first->residual > tolerance)
    done = fmax(done, log(first->residual / now->residual) / log(first->residual / tolerance));
  return done;
}

static const char *progress_header(const SolveRun *solve) {
#define FORCE_HEADER "  residual         cl         cd         cm"
  if (solve->trim) return "   step      alpha" FORCE_HEADER;
  return solve_is_explicit(solve) ? "   step       time" FORCE_HEADER : "   step" FORCE_HEADER;
}

static double progress(const void *self, char row[PROGRESS_ROW_SIZE]) {
  const SolveRun *solve = self;
  const StepReport *report = &solve->report;
  const Coefficients forces = solve_coefficients(solve);
  char extra[32] = "";
  if (solve->trim || solve_is_explicit(solve))
    (void)snprintf(extra, sizeof extra, " %10.5g",
                   solve->trim ? solve->settings.flow.alpha : report->time);
  (void)snprintf(row, PROGRESS_ROW_SIZE, "%7ld%s %9.2e %10.6f %10.6f %10.6f", report->step, extra,
                 report->residual, forces.cl, forces.cd, forces.cm);
  return part_done(solve);
}

static Path position(const void *self) {
  const SolveRun *solve = self;
  return path_format("step %ld, with the residual at %.2g%s", solve->report.step,
                     solve->report.residual, solve->trim ? " and cl not matched" : "");
}

static int store(void *self, bool unchanged) {
  const SolveRun *solve = self;
  if (!unchanged) TRY(store_flow(self, "solution.h5"));
  // A run that was told to stop has no time to spare.
  const RunStatus status = solve->run.status;
  if (solve->asked->exports && status != STATUS_RUNNING && status != STATUS_INTERRUPTED)
    TRY(export_flow(&solve->run.folder, solve->asked->format, solve->grid));
  return store_xdmf(self);
}

static int report(void *self, json_t *summary) { return solve_report(self, summary); }

static const SolverInterface solve_interface = {
    COMMAND_SOLVE,        HISTORY_HEADER,       .start = start, .step = step,    .observe = observe,
    .progress = progress, .position = position, .store = store, .report = report};

static Path scheme_heading(const Discretization *equations) {
  const char *name = scheme_names[equations->scheme];
  if (equations->blend == 0) return path_format("%s", name);
  return path_format("%s blended with %.0f%% %s", name, 100 * equations->blend,
                     scheme_names[equations->blended_scheme]);
}

static int create_and_run(MPI_Comm comm, SolveRun *solve, const char *guess, json_t **summary) {
  const SolveSettings *asked = solve->asked;
  const FlowSettings *flow = &solve->settings.flow;
  TRY(run_create(comm, &asked->run, &solve->interface, solve, &solve->run));
  TRY(grid_admit(solve->grid, asked, asked->solver.flow.alpha));
  TRY(solve_create_solver(solve, asked->solver.flow.scheme));
  const NodeSource nodes = solve_node_source(solve);
  if (grid_is_3d(solve->grid)) TRY(surface_create(&nodes, &solve->surface));
  solve->run.notes = solve->grid->notes;
  solve->run.progress_header = progress_header(solve);
  console_say(solve->run.console, "%s at Mach %g, %s %g%s: %s cells, %s, %s",
              grid_shape_name(&asked->grid), flow->mach, solve->trim ? "cl" : "alpha",
              solve->trim ? asked->target_cl : flow->alpha, viscous_heading(flow).text,
              grid_cells_name(solve->grid).text,
              scheme_heading(solver_discretization(solve->solver)).text,
              stepper_names[solve->settings.stepper]);
  return run_execute(&solve->run, guess, summary);
}

int solve_run(MPI_Comm comm, const SolveSettings *settings, const Grid *grid, const char *guess,
              const Trim *trim, json_t **summary) {
  SolveRun solve = {.asked = settings, .grid = grid, .trim = trim, .interface = solve_interface};
  if (grid_is_3d(grid)) solve.interface.history_header = HISTORY_HEADER ",change_w";
  const int code = create_and_run(comm, &solve, guess, summary);
  run_close(&solve.run);
  free(solve.snapshots);
  for (int axis = 0; axis < MOST_AXES; axis++) free(solve.nodes[axis]);
  surface_release(&solve.surface);
  const int destroyed = solver_destroy(&solve.solver);
  return code != 0 ? code : destroyed;
}
