// A surface that contains the shocks of any body of revolution and its sting. It is the wider of
// two bounds.
// 1. A body's shock lies inside that of every cone that contains the body.
// 2. That fails far behind a blunt nose, whose shock grows with the drag, as a blast wave does.
// tests/validate/revolved.py checks the margin that is left.
#ifndef OGIVE_MESH_GENERATE_REVOLVED_SHOCK_ENVELOPE_H
#define OGIVE_MESH_GENERATE_REVOLVED_SHOCK_ENVELOPE_H

#include "exact/relations.h"
#include "geometry/revolved/contour.h"

enum { ENVELOPE_CONES = 16, ENVELOPE_STATIONS = 64 };

typedef struct {
  double apex[ENVELOPE_CONES], slope[ENVELOPE_CONES]; // of each cone's shock
  double lead; // the envelope's distance ahead of those shocks
  double length, mach_slope;
  double blast[ENVELOPE_STATIONS + 1], growth; // its radius squared along the body, and beyond
} ShockEnvelope;

int shock_envelope_create(const Contour *contour, Stream stream, ShockEnvelope *envelope);
bool shock_envelope_contains(const ShockEnvelope *envelope, Point at);

#endif
