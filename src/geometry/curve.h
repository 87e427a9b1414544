// One dimension of a sharp-nosed body against x: smooth between its corners, and zero at x = 0.
#ifndef OGIVE_GEOMETRY_CURVE_H
#define OGIVE_GEOMETRY_CURVE_H

#include "geometry/curve_knots.h"

typedef struct {
  double y, slope;
} CurvePoint;

// Cubics between knots or, without knots, a formula times a scale.
typedef struct {
  int count;
  Knot *knots;
  CurvePoint (*formula)(double x);
  double scale;
  double straight_to; // the nose is a wedge or cone up to here, or close to one
} Curve;

// Which slope to take at a corner.
typedef enum { LOOK_BEHIND, LOOK_AHEAD } Look;

Curve curve_straight(double slope);
// x must rise from zero. On failure too, the curve must be destroyed.
int curve_through(int count, const double *x, const double *y, Curve *curve);
// The same for exact points, every one a knot, whose corners are known. The ends must be marked.
int curve_through_exact(int count, const double *x, const double *y, const bool *corner,
                        Curve *curve);
// Safe on a zeroed curve.
void curve_destroy(Curve *curve);

// Beyond the last knot, the curve runs straight on.
CurvePoint curve_at(const Curve *curve, double x, Look look);
double curve_next_corner(const Curve *curve, double x);
// The last knot's x; infinite for a formula.
double curve_end(const Curve *curve);

#endif
