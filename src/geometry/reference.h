// The sizes and the point that force coefficients refer to. A flow is solved on its body's own, and
// only what is reported is changed to the user's, so that they cannot alter the flow.
#ifndef OGIVE_GEOMETRY_REFERENCE_H
#define OGIVE_GEOMETRY_REFERENCE_H

#include <stdbool.h>

typedef struct {
  double length;    // of the moment
  double area;      // of the forces; per unit span in planar flow
  double x, height; // the point that the moment is about
} Reference;

// Zero where the body's own is to stand.
typedef struct {
  double length, area;
  int coordinates; // of the point: 0, 2 or 3
  double point[3];
} ReferenceRequest;

typedef struct {
  double cl, cd, cm;
} Coefficients;

// A planar body's area follows its length, unless it is asked for too.
int reference_resolve(const ReferenceRequest *request, Reference own, bool planar,
                      Reference *reference);
// The same force and moment on another reference. `alpha` is in degrees.
Coefficients coefficients_referred(Coefficients given, double alpha, Reference from, Reference to);

#endif
