// A plain, sealed flap: the part of the section behind a hinge, rotated about it.
#ifndef OGIVE_GEOMETRY_SECTION_FLAP_H
#define OGIVE_GEOMETRY_SECTION_FLAP_H

#include "base/notes.h"
#include "geometry/section/outline.h"

typedef struct {
  bool hinged;  // there is a flap, deflected or not
  double angle; // degrees, trailing edge down
  double x, y;  // of the hinge; a y of nan is midway between the surfaces
} FlapRequest;

typedef struct {
  bool hinged;
  Point hinge;
  Point knees[2]; // where the flap begins, on the lower surface and the upper
} Flap;

// Deflects the flap. The side that opens gains an arc about the hinge, and the side that closes is
// cut where the two parts meet. The outline may be open at its base.
int flap_deflect(const FlapRequest *request, Outline *outline, Flap *flap, char notes[NOTES_SIZE]);

// The moment about the hinge, trailing edge down, of a unit pressure on a piece of wall that runs
// clockwise from a to b.
static inline double hinge_moment_arm(Point hinge, Point a, Point b) {
  return dot((a + b) / 2 - hinge, b - a);
}

#endif
