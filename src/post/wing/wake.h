// A wing's induced drag, from the circulation that the flow sheds into its wake.
#ifndef OGIVE_POST_WING_WAKE_H
#define OGIVE_POST_WING_WAKE_H

#include "post/wing/strips.h"

// This rank's part of a solved 3D flow.
typedef struct {
  NodeSource nodes;
  Block block;
  const double *cells; // `variables` numbers for each
  int variables;
  const FlowSettings *flow;
  double cl; // on the grid's own reference area
} WingFlow;

// Collective. Of the wing whose forces the run gives, over the dynamic pressure.
int wake_drag(const WingFlow *solved, const Wing *wing, double *drag);

#endif
