// A hyperbola that stands clear ahead of a body's bow shock: the outer boundary of a forebody grid.
#ifndef OGIVE_GEOMETRY_BOW_SHOCK_H
#define OGIVE_GEOMETRY_BOW_SHOCK_H

#include "exact/relations.h"
#include "geometry/points.h"

// The shock's distance ahead of a cylinder or a sphere, over the radius.
double bow_stand_off(Stream stream, bool axisymmetric);

// y^2 = 2 radius (x - vertex) + slope^2 (x - vertex)^2
typedef struct {
  double vertex, radius, slope;
} BowEnvelope;

// A detached shock is set by the place where the wall's slope falls to the steepest that an
// attached shock allows, and hardly by the nose ahead of it (Moeckel's rule). So any body is
// replaced by the circle that touches it at `shoulder`, where its slope is `angle`.
BowEnvelope bow_envelope(Stream stream, bool axisymmetric, Point shoulder, double angle);

// Negative behind the envelope, positive ahead of it.
double bow_distance(const BowEnvelope *envelope, Point at);

#endif
