// A solve at a given angle of attack, or trimmed to a target lift.
#ifndef OGIVE_STUDY_FIXED_LIFT_H
#define OGIVE_STUDY_FIXED_LIFT_H

#include "case/settings.h"

#include <stdbool.h>

// The search for the angle of attack that gives a target lift. It takes secant steps, which stay
// inside any bracket found and short of any angle at which the flow did not converge.

// Angles are in degrees; nan stands for "none yet". The doubles go into the checkpoint.
typedef struct {
  double target, slope;             // the latest estimate of the lift-curve slope
  double last_alpha, last_cl;       // the latest converged trial
  double nearest_alpha, nearest_cl; // the converged trial closest to the target
  double below, above;              // angles that gave too little lift, and too much
  double unconverged_alpha;         // the latest angle with no steady flow
  double trials, failures;
  bool supersonic;
  double tolerance; // of the lift
} LiftSearch;

// The fields by number, with the names that a checkpoint gives them.
typedef struct {
  const char *name;
  double *value;
} LiftSearchField;
enum { LIFT_SEARCH_FIELDS = 10 };

typedef enum { LIFT_FOUND, LIFT_TRY_NEXT, LIFT_OUT_OF_REACH } LiftOutcome;

LiftSearch lift_search_begin(double target, double mach);
double lift_search_first_alpha(const LiftSearch *search);
// Records a trial at *alpha. With LIFT_TRY_NEXT, *alpha becomes the next angle to try.
LiftOutcome lift_search_advance(LiftSearch *search, bool converged, double cl, double *alpha);

// Both are collective, and return as run_execute does.
int solve_trimmed(MPI_Comm comm, const SolveSettings *settings, const Grid *grid, const char *guess,
                  json_t **summary);
// ogive solve: the same, on the settings' own grid.
int solve_command(MPI_Comm comm, const SolveSettings *settings, json_t **summary);

#endif
