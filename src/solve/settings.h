// What a solver is asked to do.
#ifndef OGIVE_SOLVE_SETTINGS_H
#define OGIVE_SOLVE_SETTINGS_H

#include "base/dimensions.h"
#include "residual/settings.h"

typedef enum { STEPPER_MULTIGRID, STEPPER_NEWTON, STEPPER_RK4, STEPPER_EULER } Stepper;

static inline bool stepper_is_explicit(Stepper stepper) {
  return stepper == STEPPER_RK4 || stepper == STEPPER_EULER;
}

typedef struct {
  FlowSettings flow;
  Stepper stepper;      // a -ts_type option replaces the method of an explicit stepper
  double cfl;           // 0 lets the stepper choose
  bool local_steps;     // explicit steppers: each cell takes its own time step (steady flow only)
  double tolerance;     // 0 never converges, and never gives up
  double end_time;      // explicit steppers land on it exactly; 0 for none
  int ranks[MOST_AXES]; // as from partition_read_options; 0 lets the solver choose
} SolverSettings;

#endif
