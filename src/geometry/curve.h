// A dimension of a sharp-nosed body, such as its radius, as a function of x. It is zero at x = 0,
// and smooth between its corners.
#ifndef OGIVE_GEOMETRY_CURVE_H
#define OGIVE_GEOMETRY_CURVE_H

#include <stdbool.h>

// A point that a curve passes through.
typedef struct {
  double x, y;
  double slope_before, slope_after; // they differ at a corner
  double next_corner;               // the first beyond x, or infinity
} Knot;

// Drops the knots that add only rounding noise, because the wall pressure follows the slope. Marks
// the corners among the rest, including the two ends.
int choose_knots(Knot *knots, int *count, bool *corner);

typedef struct {
  double y, slope;
} CurvePoint;

// Piecewise cubic between knots or, if there are no knots, a formula times a scale.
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
// Fits a curve to a file's points, whose x must rise from zero. Destroy the curve even on failure.
int curve_through(int count, const double *x, const double *y, Curve *curve);
// The same for exact points with known corners; every point becomes a knot. Both ends must be
// marked as corners.
int curve_through_exact(int count, const double *x, const double *y, const bool *corner,
                        Curve *curve);
// Safe on a zeroed curve.
void curve_destroy(Curve *curve);

// The value and slope at x. Beyond the last knot, the curve continues as a straight line.
CurvePoint curve_at(const Curve *curve, double x, Look look);
double curve_next_corner(const Curve *curve, double x);
// The last knot's x; infinite for a formula.
double curve_end(const Curve *curve);

#endif
