// The outer boundary and the exit of a grid that holds a body's bow shock. The fits are to solved
// flows past cylinders and spheres; tests/validate/forebody.py checks the margins that they leave.
#ifndef OGIVE_MESH_GENERATE_BOW_SHOCK_H
#define OGIVE_MESH_GENERATE_BOW_SHOCK_H

#include "exact/relations.h"
#include "geometry/points.h"

// The shock's distance ahead of a cylinder or a sphere, over the radius.
double bow_stand_off(Stream stream, bool axisymmetric);

typedef struct {
  double vertex, radius, slope; // y^2 = 2 radius (x - vertex) + slope^2 (x - vertex)^2
  double sweep, size;           // the exit's dx/dy at the wall, and the length over which it fades
} BowEnvelope;

// A detached shock is set by the place where the wall's slope falls to the steepest that an
// attached shock allows, and hardly by the nose ahead of it. So any body is replaced by the circle
// that touches it at `shoulder`, where its slope is `angle`. `thickness` is that of a like ellipse.
BowEnvelope bow_envelope(Stream stream, bool axisymmetric, Point shoulder, double angle,
                         double thickness);

// Widens the envelope, if need be, to take in a point behind its vertex.
void bow_widen(BowEnvelope *envelope, Point inside);

// Negative behind the envelope, positive ahead of it.
double bow_distance(const BowEnvelope *envelope, Point at);

// How far downstream the exit lies at this distance from the wall. Below Mach 2 the subsonic pocket
// leans back over the shoulder, and an upright exit would cut it.
double bow_exit_shift(const BowEnvelope *envelope, double distance);

#endif
