// The values of a march at a station: its points, its accumulated loads, and their partition among
// the ranks.
#ifndef OGIVE_MARCH_VALUES_H
#define OGIVE_MARCH_VALUES_H

#include "geometry/reference.h"

#include <math.h>

typedef struct {
  double x, y, z;
  double density, u, v, w, pressure;
} MarchPoint;

static inline double march_point_mach(const MarchPoint *point, double gamma) {
  const double speed_squared = point->u * point->u + point->v * point->v + point->w * point->w;
  return sqrt(speed_squared * point->density / (gamma * point->pressure));
}

// Together with the state, this is all that a restart needs.
typedef struct {
  long step;
  double x;
  double axial, normal, moment; // integrals of the pressure coefficient so far
} MarchProgress;

typedef struct {
  double ca, cn, cl, cd, cm;
  Reference reference;
} MarchForces;

// This rank's share of `total` rows, each of `size` items.
typedef struct {
  int total, first, count, size;
} OwnedRange;

#endif
