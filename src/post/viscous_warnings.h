// Warnings about a viscous flow's boundary layers.
#ifndef OGIVE_POST_VISCOUS_WARNINGS_H
#define OGIVE_POST_VISCOUS_WARNINGS_H

#include "post/wall_samples.h"

#include <jansson.h>

typedef struct {
  const Grid *grid;
  const FlowSettings *flow;
  const WallSample *samples; // with their skin friction oriented
  int count;
  double cd_pressure; // as reported
  bool time_accurate;
  bool interrupted; // if so, only the settings are checked
} ViscousResult;

double largest_y_plus(const WallSample *samples, int count);
int warn_of_viscous_flow(json_t *summary, const ViscousResult *result);

#endif
