// The flow on each face of the walls.
#ifndef OGIVE_POST_WALL_SAMPLES_H
#define OGIVE_POST_WALL_SAMPLES_H

#include "residual/context.h"

// The members are the same in every build of the core.
typedef struct {
  double x, y, z, cp, pressure_ratio, mach;
  double area[3];       // its normal into the gas, as large as the face
  double along, across; // its place on its side of the grid, in faces
  double share;         // the fraction of it that is the body's own, and not a sting's
  double segment;       // of the grid's boundaries, counted from 1
  double temperature;   // over the free stream's
  // The rest are 0 on a slip wall.
  bool no_slip, isothermal;
  double friction[3]; // its force, over the dynamic pressure
  double cf;          // that stress along the wall, towards higher index
  double heat_flux;   // into the wall, over the free stream's density times its sound speed cubed
  double untripped;   // 1 ahead of a trip, else 0
  double y_plus;      // of the centre of the cell on it
} WallSample;

// Collective. Gives every rank a sample of each of the grid's wall faces, in the order of
// boundaries_wall_place. The caller frees them whatever is returned.
int wall_samples_gather(const Flow *flow, const Conserved *cells, WallSample **samples, int *count);

#endif
