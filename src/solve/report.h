// What a solver reports of each step.
#ifndef OGIVE_SOLVE_REPORT_H
#define OGIVE_SOLVE_REPORT_H

#include <stdbool.h>

typedef enum {
  VERDICT_RUNNING,
  VERDICT_CONVERGED,
  VERDICT_END_TIME,
  VERDICT_NO_STEADY_STATE, // the residual has stopped falling, whatever was tried
} Verdict;

typedef struct {
  long step;
  double time;
  double residual;  // relative to the free stream's
  double change[5]; // RMS change over the step of density, u, v and pressure; then, in 3D, of w
  double cl, cd, cm;
  Verdict verdict;
  bool set_back; // a steady solve has just stalled or diverged, and fallen back on a safer method
  bool failing;  // its multigrid and Newton methods have all failed, far from convergence
  int stop;      // the largest `stop` that any rank gave solver_step
} StepReport;

#endif
