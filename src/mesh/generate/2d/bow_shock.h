// The outer boundary and the outflow boundary of a grid that contains a body's bow shock. The fits
// are to computed flows past cylinders and spheres; tests/validate/forebody.py checks the margins
// that they leave.
#ifndef OGIVE_MESH_GENERATE_2D_BOW_SHOCK_H
#define OGIVE_MESH_GENERATE_2D_BOW_SHOCK_H

#include "exact/relations.h"
#include "geometry/points.h"

// The shock's stand-off distance ahead of a cylinder or a sphere, divided by the radius.
double bow_stand_off(Stream stream, bool axisymmetric);

typedef struct {
  double vertex, radius, slope; // y^2 = 2 radius (x - vertex) + slope^2 (x - vertex)^2
  // The outflow boundary's dx/dy at the wall, and the length over which that fades.
  double sweep, size;
} BowEnvelope;

// A detached shock depends on where the wall's slope falls to the steepest that an attached shock
// allows, and hardly on the nose ahead of that. So any body is replaced by the circle that touches
// it at `shoulder`, where its slope is `angle`. `thickness` is that of a similar ellipse.
BowEnvelope bow_envelope(Stream stream, bool axisymmetric, Point shoulder, double angle,
                         double thickness);

// Widens the envelope, if necessary, to contain a point behind its vertex.
void bow_widen(BowEnvelope *envelope, Point inside);

// Negative behind the envelope, positive ahead of it.
double bow_distance(const BowEnvelope *envelope, Point at);

// How far downstream the outflow boundary lies at this distance from the wall. Below Mach 2 the
// subsonic region leans back over the shoulder, and a vertical boundary would cut through it.
double bow_exit_shift(const BowEnvelope *envelope, double distance);

#endif
