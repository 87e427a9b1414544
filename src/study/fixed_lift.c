#include "study/fixed_lift.h"

#include "base/json_values.h"
#include "run/grid_setup.h"
#include "run/solve/run.h"

#include <math.h>

// Half the documented 1e-5, so that a fresh run at the angle found meets it too.
static const double lift_tolerance = 5e-6;
static const double max_alpha = 45, max_step = 5, narrowest_bracket = 1e-8;
enum { MOST_TRIALS = 40, MOST_FAILURES = 3 };

static double clamp(double value, double bound) { return fmax(-bound, fmin(bound, value)); }

static LiftSearchField lift_search_field(LiftSearch *search, int index) {
  const LiftSearchField fields[LIFT_SEARCH_FIELDS] = {
      {"search_slope", &search->slope},
      {"search_last_alpha", &search->last_alpha},
      {"search_last_cl", &search->last_cl},
      {"search_below", &search->below},
      {"search_above", &search->above},
      {"search_unsettled", &search->unconverged_alpha},
      {"search_trials", &search->trials},
      {"search_failures", &search->failures},
      {"search_nearest_alpha", &search->nearest_alpha},
      {"search_nearest_cl", &search->nearest_cl}};
  return fields[index];
}

LiftSearch lift_search_begin(double target, double mach) {
  // Thin-airfoil slopes by Prandtl-Glauert and Ackeret, kept finite near Mach 1.
  const double beta = fmax(0.4, sqrt(fabs(1 - mach * mach)));
  const double slope = (mach < 1 ? 2.2 * M_PI : 4) / beta * M_PI / 180;
  return (LiftSearch){target, slope, NAN, NAN, NAN,      NAN,           NAN,
                      NAN,    NAN,   0,   0,   mach > 1, lift_tolerance};
}

// The angle is found at least as accurately as with the body's own area. With a far smaller area,
// the convergence of the flow sets the limit.
// Rescales the search for a lift coefficient that is `scale` times the one based on the body's own
// area.
static void lift_search_rescale(LiftSearch *search, double scale) {
  search->slope *= scale;
  search->tolerance *= fmax(fmin(scale, 1), scale / 100);
}

double lift_search_first_alpha(const LiftSearch *search) {
  return clamp(search->target / search->slope, 1); // camber is not known yet
}

static void record(LiftSearch *search, double alpha, double cl) {
  const double slope = (cl - search->last_cl) / (alpha - search->last_alpha);
  // A blunt body's supersonic lift may fall with angle of attack from the start. Any other reversal
  // of the slope is a stall or a transonic dip, and the search continues through it.
  const bool first_slope = search->trials - search->failures == 2;
  const bool trusted = (search->supersonic && first_slope) || slope * search->slope > 0;
  if (trusted && slope != 0 && isfinite(slope)) search->slope = slope;
  if (!(fabs(search->nearest_cl - search->target) <= fabs(cl - search->target))) {
    search->nearest_alpha = alpha;
    search->nearest_cl = cl;
  }
  search->last_alpha = alpha;
  search->last_cl = cl;
  *(cl < search->target ? &search->below : &search->above) = alpha;
}

// False if either end is nan.
static bool between(double value, double one, double other) {
  return (value - one) * (other - value) > 0;
}

LiftOutcome lift_search_advance(LiftSearch *search, bool converged, double cl, double *alpha) {
  if (converged && fabs(cl - search->target) <= search->tolerance) return LIFT_FOUND;
  search->trials++;
  if (converged) {
    record(search, *alpha, cl);
  } else {
    search->unconverged_alpha = *alpha;
    search->failures++;
  }
  if (search->trials == MOST_TRIALS || search->failures == MOST_FAILURES) return LIFT_OUT_OF_REACH;
  if (isnan(search->last_alpha)) { // even an unsteady lift shows which way to go
    *alpha += clamp((search->target - cl) / search->slope, max_step);
    return LIFT_TRY_NEXT;
  }

  const double from = search->last_alpha, step = (search->target - search->last_cl) / search->slope;
  double next = clamp(from + clamp(step, max_step * search->trials), max_alpha);
  const double bracket = fabs(search->above - search->below);
  if (isnan(bracket)) {
    const bool hopeless = search->trials >= 2 && fabs(from + step) > 4 * max_alpha;
    if (hopeless || next == from) return LIFT_OUT_OF_REACH;
  } else if (bracket < narrowest_bracket) {
    return LIFT_OUT_OF_REACH; // the lift jumps across the target
  } else if (!between(next, search->below, search->above)) {
    next = 0.5 * (search->below + search->above);
  }
  if (next == search->unconverged_alpha || between(search->unconverged_alpha, from, next))
    next = 0.5 * (from + search->unconverged_alpha);
  *alpha = next;
  return LIFT_TRY_NEXT;
}

static void judge(const void *self, bool converged, double alpha, double cl, Run *run) {
  // A copy: the search itself advances when the next trial begins.
  LiftSearch search = *(const LiftSearch *)self;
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
