// What a solver tells of a flow, beyond its forces.
#ifndef OGIVE_SOLVE_RESULTS_H
#define OGIVE_SOLVE_RESULTS_H

#include "post/diagnostics.h"
#include "post/drag.h"

typedef struct {
  double x, y, z, cp, pressure_ratio, mach;
  double area[3];       // its normal into the gas, as large as the face
  double along, across; // its place on its side of the grid, in faces
  double share;         // of it that is the body's own, and not a sting's
  double segment;       // of the grid's boundaries, counted from 1
  // The rest are 0 in inviscid flow.
  double friction[2]; // its force, over the dynamic pressure
  double cf;          // that stress along the wall, towards higher index
  double untripped;   // 1 ahead of a trip, else 0
  double y_plus;      // of the centre of the cell on it
} WallSample;

typedef struct {
  DragSplit drag;
  WallDiagnostics wall;
  FarFieldDiagnostics far_field;
  bool corrected;      // the entropy correction is in force
  bool preconditioned; // for slow flow
} Diagnostics;

#endif
