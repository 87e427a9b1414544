// The interface that adjusts the incidence from one trial to the next, to reach a target lift.
#ifndef OGIVE_RUN_SOLVE_TRIM_H
#define OGIVE_RUN_SOLVE_TRIM_H

#include "run/run.h"

typedef struct {
  void *self;
  double first_alpha;
  // Concludes the run if the trial that has just ended is the last.
  void (*judge)(const void *self, bool converged, double alpha, double cl, Run *run);
  // Records that trial, and returns the incidence of the next.
  double (*next_alpha)(void *self, bool converged, double alpha, double cl);
  // The first incidence to try, given another flow with this incidence and lift.
  double (*alpha_near)(const void *self, double alpha, double cl);
  // To and from a checkpoint's attributes.
  int (*store)(const void *self, json_t *attributes);
  void (*restore)(void *self, const json_t *attributes);
} Trim;

#endif
