// Whether a solve has converged. The smallest cells dominate the residual, so the forces can lag it
// by orders of magnitude, and are monitored as well. No PETSc or MPI.
#ifndef OGIVE_SOLVE_CONVERGENCE_H
#define OGIVE_SOLVE_CONVERGENCE_H

#include "solve/report.h"
#include "solve/settings.h"

// Plain data, so that a checkpoint can hold it.
typedef struct {
  long first_step;       // the step from which the convergence rate is measured,
  double first_residual; // and the residual then
  long steps;            // observed
  double residual;       // at the last of them
  double mean[3];        // of CL, CD and CM, with older steps fading
  double lag;            // the envelope of the forces' distance from those means
  double mean_lag;
  double remaining; // how far the forces have still to move, by estimate
} ForceMonitor;

ForceMonitor force_monitor_start(const StepReport *report);
// Restarts the measurement of the convergence rate, as a new method needs.
void force_monitor_reset_pace(ForceMonitor *monitor, const StepReport *report);
void force_monitor_observe(ForceMonitor *monitor, const StepReport *report);
// The residual meets the tolerance, and the forces are within a few times it of their limits.
bool has_converged(const ForceMonitor *monitor, const StepReport *report,
                   const SolverSettings *settings);

#endif
