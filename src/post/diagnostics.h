// Measures of a steady flow that show whether its forces can be trusted.
#ifndef OGIVE_POST_DIAGNOSTICS_H
#define OGIVE_POST_DIAGNOSTICS_H

#include "post/drag.h"
#include "residual/context.h"

// Pressures are over the free stream's dynamic pressure.
typedef struct {
  double loss;      // of total pressure in the wall's cells, as a mean over its length
  double reversed;  // the part of the wall's length where the flow runs backward
  double blocked;   // the part of a revolved body's frontal area where it does so, facing forward
  double overshoot; // of the wall's highest pressure above stagnation; negative if below
  double overshoot_x;
  bool sharp_nose; // a section's wall turns by a right angle or more at one node
} WallDiagnostics;

typedef struct {
  double distance;    // from the middle of the body at the nearest, in its lengths or mean chords
  double disturbance; // the largest of the pressure, where the stream enters head on
  double crossing;    // the sine of the largest angle between the stream and a plane of symmetry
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
