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
  double cl; // on the grid's default reference area
} WingFlow;

// Collective. The induced drag, over the dynamic pressure, of the wing whose forces are reported.
int wake_drag(const WingFlow *solved, const Wing *wing, double *drag);

#endif
