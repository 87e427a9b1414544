// Measures of a steady flow that show whether its forces can be trusted.
#ifndef OGIVE_POST_DIAGNOSTICS_H
#define OGIVE_POST_DIAGNOSTICS_H

#include "post/drag.h"
#include "residual/context.h"

// Pressures are divided by the free stream's dynamic pressure.
typedef struct {
  double loss;      // the mean loss of total pressure in the cells on the wall
  double reversed;  // the fraction of the wall's length where the flow is reversed
  double blocked;   // the fraction of a revolved body's frontal area where it is reversed
  double overshoot; // of the wall's highest pressure above stagnation; negative if below
  double overshoot_x;
  bool sharp_nose; // a section's wall turns by a right angle or more at one node
} WallDiagnostics;

typedef struct {
  double distance;    // the least from the body's centre, in body lengths or mean chords
  double disturbance; // the largest pressure disturbance where the flow enters head on
  double crossing;    // the sine of the largest angle of a symmetry plane to the free stream
} FarFieldDiagnostics;

typedef struct {
  DragSplit drag;
  WallDiagnostics wall;
  FarFieldDiagnostics far_field;
} Diagnostics;

// Both are collective.
int diagnose_wall(const Flow *flow, const Conserved *cells, WallDiagnostics *wall);
int diagnose_far_field(const Flow *flow, const Conserved *cells, FarFieldDiagnostics *far);

#endif
