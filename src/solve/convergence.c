#include "solve/convergence.h"

#include <math.h>

#include "solve/constants.h"

// The mean number of steps that the residual has taken to fall by a factor of e.
static double time_constant(const ForceMonitor *monitor, const StepReport *report) {
  return fmax((double)(report->step - monitor->first_step), 1) /
         fmax(log(monitor->first_residual / fmax(report->residual, 1e-16)), 1);
}

ForceMonitor force_monitor_start(const StepReport *report) {
  return (ForceMonitor){.first_residual = 1,
                        .residual = report->residual,
                        .mean = {report->cl, report->cd, report->cm},
                        .remaining = HUGE_VAL};
}

void force_monitor_reset_pace(ForceMonitor *monitor, const StepReport *report) {
  monitor->first_step = report->step;
  monitor->first_residual = report->residual;
}

// A force that settles at the residual's pace is as far from its limit as from its mean over half
// a time constant. One that settles n times slower is n times farther, and its lag then falls by
// 1 / n of itself in that time: the geometric series of Aitken (1926).
void force_monitor_observe(ForceMonitor *monitor, const StepReport *report) {
  const double forces[] = {report->cl, report->cd, report->cm};
  if (!isfinite(monitor->mean[0] + monitor->mean[1] + monitor->mean[2] + monitor->lag)) {
    *monitor = force_monitor_start(report);
    return;
  }
  const double tau = time_constant(monitor, report), fade = exp(-2 / tau);
  // The envelope fades more slowly, to bridge the turning points of an oscillation.
  monitor->lag *= fmax(exp(-1.5 / tau), fmin(report->residual / monitor->residual, 0.5));
  for (int k = 0; k < 3; k++) {
    monitor->lag =
        fmax(monitor->lag, fabs(forces[k] - monitor->mean[k]) / fmax(fabs(forces[k]), 1));
    monitor->mean[k] = forces[k] + fade * (monitor->mean[k] - forces[k]);
  }
  const double fall = monitor->lag < monitor->mean_lag ? 1 - monitor->lag / monitor->mean_lag : 0;
  monitor->remaining = monitor->lag / fmin(fmax(fall, 0.03), 0.4);
  monitor->mean_lag = monitor->lag + fade * (monitor->mean_lag - monitor->lag);
  monitor->residual = report->residual;
  monitor->steps++;
}

bool has_converged(const ForceMonitor *monitor, const StepReport *report,
                   const SolverSettings *settings) {
  // Coefficients are differences of pressure over Mach squared, which magnifies its rounding.
  const double rounding = 1e-11 + 1e-13 / (settings->flow.mach * settings->flow.mach);
  return settings->tolerance > 0 && report->residual <= settings->tolerance &&
         (double)monitor->steps >= 0.5 * time_constant(monitor, report) &&
         (monitor->remaining <= tuning.force_tolerances * settings->tolerance ||
          monitor->lag <= rounding);
}
