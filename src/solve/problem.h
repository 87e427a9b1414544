// What every stepper works on: the flow on the finest grid, its state, and how it is judged.
#ifndef OGIVE_SOLVE_PROBLEM_H
#define OGIVE_SOLVE_PROBLEM_H

#include "residual/flow.h"
#include "solve/report.h"
#include "solve/settings.h"
#include "solve/stage.h"

typedef struct {
  SolverSettings settings;
  Domain domain;
  Flow flow;
  Conserved *cells;
  Vec state;              // wraps `cells`
  double stream_residual; // the RMS that relative residuals are measured against
  bool chose_correction;  // for an entropy_correction of `auto`
  StepReport report;      // of the present state
} Problem;

// Slots of a Totals.
enum { SUM_CL, SUM_CD, SUM_CM, SUM_MASS, SUM_CHANGE };
enum { MAX_STOP, MAX_RATE };

// Collective. Destroy the problem even on failure.
int problem_create(MPI_Comm comm, const Grid *grid, const SolverSettings *settings,
                   Problem *problem);
int problem_destroy(Problem *problem);
// Collective. Takes up a change to problem->settings.flow, or to chose_correction.
int problem_configure(Problem *problem);

// The RMS over a domain's cells, from a sum of squares over all its ranks.
double root_mean(const Domain *domain, double sum_squares);
// Collective. The RMS of net mass flux over volume.
int mass_residual(Flow *flow, const Conserved *cells, double *rms);
// Collective. Adds this rank's forces to `totals`, reduces them, and gives the far field the lift.
int reduce_with_forces(Flow *flow, const Conserved *cells, Totals *totals);
// Puts this rank's norms of the step into `totals`. With `before` NULL, the rows have been
// measured already.
int problem_measure_step(const Problem *problem, const StepMonitor *monitor,
                         const Conserved *before, Totals *totals);
// Copies the forces, the changes and `stop` from reduced totals into the report.
void problem_record(Problem *problem, const Totals *totals);
// Collective. Fails with ERROR_DIVERGED, naming a cell, if any state is not physical.
int problem_refuse_unphysical(const Problem *problem);

#endif
