// What every stepper works on: the flow on the finest grid, its state, and how it is judged.
#ifndef OGIVE_SOLVE_PROBLEM_H
#define OGIVE_SOLVE_PROBLEM_H

#include "residual/flow.h"
#include "solve/report.h"
#include "solve/settings.h"
#include "solve/stage.h"

typedef struct {
  SolverSettings settings;
  Discretization equations; // fixed once the problem is created
  Domain domain;
  Flow flow;
  Conserved *cells;
  Vec state;              // wraps `cells`
  double stream_residual; // the RMS that relative residuals are measured against

  StepReport report; // of the present state
} Problem;

// Slots of a Totals.
enum { SUM_CL, SUM_CD, SUM_CM, SUM_MASS, SUM_CHANGE };
enum { MAX_STOP, MAX_RATE };

// Collective. Destroy the problem even on failure.
int problem_create(MPI_Comm comm, const Grid *grid, const SolverSettings *settings,
                   Problem *problem);
int problem_destroy(Problem *problem);
// Collective. The angle is in degrees.
int problem_set_incidence(Problem *problem, double alpha);
// Collective. Moves the grid as nodes_replace does, and keeps the state and the equations.
int problem_replace_nodes(Problem *problem, const double *const *xyz);

// The RMS over a domain's cells, from a sum of squares over all its ranks.
double root_mean(const Domain *domain, double sum_squares);
// Collective. The RMS of net mass flux over volume.
int mass_residual(Flow *flow, const Conserved *cells, double *rms);
// Collective. Adds this rank's forces to `totals`, and reduces them.
int reduce_with_forces(const Flow *flow, const Conserved *cells, Totals *totals);
// Gives the far field the circulation of the lift in reduced totals.
void follow_lift(Flow *flow, const Totals *totals);
// Puts this rank's norms of the step into `totals`. With `before` NULL, the rows have been
// measured already.
int problem_measure_step(const Problem *problem, const StepMonitor *monitor,
                         const Conserved *before, Totals *totals);
// Copies the forces, the changes and `stop` from reduced totals into the report.
void problem_record(Problem *problem, const Totals *totals);
// Collective. Fails with ERROR_DIVERGED, naming a cell, if any state is not physical.
int problem_refuse_unphysical(const Problem *problem);

#endif
