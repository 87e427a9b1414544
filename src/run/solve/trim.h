// What steers the incidence of a solve from one converged trial to the next, to meet a lift.
#ifndef OGIVE_RUN_SOLVE_TRIM_H
#define OGIVE_RUN_SOLVE_TRIM_H

#include "run/run.h"

typedef struct {
  void *self;
  double first_alpha;
  // Concludes the run if the trial that has just ended is the last.
  void (*judge)(const void *self, bool converged, double alpha, double cl, Run *run);
  // Takes in that trial, and gives the next one's incidence.
  double (*next_alpha)(void *self, bool converged, double alpha, double cl);
  // The incidence to try first, near another flow that has this one and this lift.
  double (*alpha_near)(const void *self, double alpha, double cl);
  // To and from a checkpoint's attributes.
  int (*store)(const void *self, json_t *attributes);
  void (*restore)(void *self, const json_t *attributes);
} Trim;

#endif
