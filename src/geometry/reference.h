// The reference length, area and moment point of the force coefficients. A flow is solved with its
// body's own reference, and only the reported values are converted to the user's, so that the
// user's choice cannot alter the flow.
#ifndef OGIVE_GEOMETRY_REFERENCE_H
#define OGIVE_GEOMETRY_REFERENCE_H

#include <stdbool.h>

typedef struct {
  double length;    // of the moment
  double area;      // of the forces; per unit span in 2D flow
  double x, height; // the point that the moment is about
} Reference;

// The user's reference. Zero keeps the body's own value.
typedef struct {
  double length, area;
  int coordinates; // of the point: 0, 2 or 3
  double point[3];
} ReferenceRequest;

typedef struct {
  double cl, cd, cm;
} Coefficients;

// Applies the request to the body's own reference. In 2D the area scales with the length, unless it
// is given too.
int reference_resolve(const ReferenceRequest *request, Reference own, bool is_2d,
                      Reference *reference);
// Converts coefficients from one reference to another. `alpha` is in degrees.
Coefficients coefficients_referred(Coefficients given, double alpha, Reference from, Reference to);

#endif
