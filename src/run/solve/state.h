// The state that the files of this folder share.
#ifndef OGIVE_RUN_SOLVE_STATE_H
#define OGIVE_RUN_SOLVE_STATE_H

#include "io/xdmf.h"
#include "post/surface.h"
#include "run/run.h"
#include "run/solve/trim.h"
#include "solve/solver.h"

enum { HISTORY_COLUMNS = 11 /* at most */, HISTORY_FORCES = 7 /* the column of cl */ };

typedef struct {
  char text[400];
} Differences;

// Whether a second solve is due; see retry.h. The numbers are stored in checkpoints.
typedef enum { RETRY_UNDECIDED, RETRY_DUE, RETRY_DECIDED } Retry;

typedef struct {
  Run run;
  SolverInterface interface;
  const SolveSettings *asked;
  const Grid *grid;
  const Trim *trim; // NULL at a fixed incidence
  Solver *solver;
  SolverSettings settings;  // as resolved at the start, with the present incidence
  double *nodes[MOST_AXES]; // one array for each coordinate, over node_slab
  Surface surface;          // of a 3D grid

  StepReport report, first_report; // their steps count across restarts and trials
  long trial_start;                // the step at which the solver's own count began
  Retry retry;
  bool from_guess;         // the first run began with another flow's solution
  Differences differences; // between this case and the checkpoint that it was to restart from
  char notes[NOTES_SIZE];  // about how the run started

  XdmfSheet *snapshots; // on the root
  int snapshot_count;
} SolveRun;

// Collective. Makes the solver that was asked for, with this scheme, in place of any that the run
// has, and records the options that it resolves.
int solve_create_solver(SolveRun *solve, Scheme scheme);

// The solver uses the body's default references. These coefficients use the ones the user asked
// for.
static inline Coefficients solve_coefficients(const SolveRun *solve) {
  const StepReport *report = &solve->report;
  return coefficients_referred((Coefficients){report->cl, report->cd, report->cm},
                               solve->settings.flow.alpha, grid_own_reference(solve->grid),
                               solve->grid->reported);
}

static inline int select_solver_nodes(const void *solver, const NodeSelection *selection,
                                      double *const *xyz) {
  return solver_select_nodes(solver, selection, xyz);
}

static inline NodeSource solve_node_source(const SolveRun *solve) {
  return (NodeSource){solve->run.comm, solve->grid, select_solver_nodes, solve->solver};
}

static inline bool solve_is_corrected(const SolveRun *solve) {
  return solver_discretization(solve->solver)->entropy_correction > 0;
}

// The forces' mean and band are over the last half of the steps, when the start has been forgotten.
static inline long solve_band_start(const SolveRun *solve) {
  return solve->trial_start + (solve->report.step - solve->trial_start) / 2 + 1;
}

static inline int solve_axes(const SolveRun *solve) { return grid_is_3d(solve->grid) ? 3 : 2; }

static inline bool solve_is_explicit(const SolveRun *solve) {
  return stepper_is_explicit(solve->settings.stepper);
}

#endif
