#include "study/fixed_lift.h"

#include "base/json_values.h"
#include "run/grid_setup.h"
#include "run/solve/run.h"
#include "study/lift_search.h"

static void judge(const void *self, bool converged, double alpha, double cl, Run *run) {
  LiftSearch search = *(const LiftSearch *)self; // the real one moves on when the next trial begins
  const LiftOutcome outcome = lift_search_advance(&search, converged, cl, &alpha);
  if (outcome == LIFT_FOUND) run->status = STATUS_CONVERGED;
  if (outcome != LIFT_OUT_OF_REACH) return;
  if (isnan(search.nearest_alpha))
    run_conclude(run, STATUS_UNCONVERGED,
                 "cl %g is out of reach: no trial found a steady flow; the last was at alpha %.4g",
                 search.target, alpha);
  else
    run_conclude(run, STATUS_UNCONVERGED,
                 "cl %g is out of reach: the nearest steady flow found has cl %.5f at alpha %.4g",
                 search.target, search.nearest_cl, search.nearest_alpha);
}

static double next_alpha(void *search, bool converged, double alpha, double cl) {
  lift_search_advance(search, converged, cl, &alpha);
  return alpha;
}

static double alpha_near(const void *self, double alpha, double cl) {
  const LiftSearch *search = self;
  return alpha + fmax(-1, fmin(1, (search->target - cl) / search->slope));
}

static int store(const void *self, json_t *attributes) {
  LiftSearch search = *(const LiftSearch *)self;
  for (int index = 0; index < LIFT_SEARCH_FIELDS; index++) {
    const LiftSearchField field = lift_search_field(&search, index);
    TRY(json_put_number(attributes, field.name, *field.value));
  }
  return 0;
}

static void restore(void *search, const json_t *attributes) {
  for (int index = 0; index < LIFT_SEARCH_FIELDS; index++) {
    const LiftSearchField field = lift_search_field(search, index);
    *field.value = json_number_at(attributes, field.name);
  }
}

int solve_trimmed(MPI_Comm comm, const SolveSettings *settings, const Grid *grid, const char *guess,
                  json_t **summary) {
  LiftSearch search = lift_search_begin(settings->target_cl, settings->solver.flow.mach);
  lift_search_rescale(&search, grid_force_scale(grid));
  const Trim trim = {
      &search, lift_search_first_alpha(&search), judge, next_alpha, alpha_near, store, restore};
  return solve_run(comm, settings, grid, guess, settings->fixed_lift ? &trim : NULL, summary);
}

int solve_command(MPI_Comm comm, const SolveSettings *settings, json_t **summary) {
  Grid grid = {0};
  int code = grid_setup(comm, &settings->grid, solve_bytes_per_cell(settings), &grid);
  if (code == 0) {
    console_notes(console_on(comm, settings->run.quiet), grid.notes);
    code = solve_trimmed(comm, settings, &grid, NULL, summary);
  }
  grid_destroy(&grid);
  return code;
}
