// The flow on each face of the walls.
#ifndef OGIVE_POST_WALL_SAMPLES_H
#define OGIVE_POST_WALL_SAMPLES_H

#include "residual/context.h"

// The members are the same in every build of the core.
typedef struct {
  double x, y, z, cp, pressure_ratio, mach;
  double area[3];       // the normal into the flow, scaled by the face's area
  double along, across; // the face's indices on its side of the grid
  double share;         // the fraction of the face that belongs to the body, not to a sting
  double segment;       // its boundary segment, counted from 1
  double temperature;   // over the free stream's
  // The rest are 0 on a slip wall.
  bool no_slip, isothermal;
  double friction[3];    // the friction force, over the dynamic pressure
  double cf;             // the skin friction coefficient, positive towards higher index
  double heat_flux;      // into the wall, over rho c^3 of the free stream
  double untripped;      // 1 ahead of a trip, else 0
  double chord_fraction; // its place, as the trips are given
  int trip_side;         // 0 on the upper surface, and 1 on the lower
  double y_plus;         // at the centre of the first cell
} WallSample;

// Collective. Gives every rank a sample of each of the grid's wall faces, in the order of
// boundaries_wall_place. The caller frees them whatever is returned.
int wall_samples_gather(const Flow *flow, const Conserved *cells, WallSample **samples, int *count);

#endif
