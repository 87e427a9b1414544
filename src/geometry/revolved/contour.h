// The wall of a body of revolution: its meridian, finely sampled, as a function of arc length.
// Behind its end it continues parallel to the axis, as a sting or as the axis itself.
#ifndef OGIVE_GEOMETRY_REVOLVED_CONTOUR_H
#define OGIVE_GEOMETRY_REVOLVED_CONTOUR_H

#include "geometry/points.h"

typedef struct {
  Point at; // x and radius
  double arc;
  bool corner; // the slope jumps here; both ends count as corners
} ContourPoint;

typedef struct {
  int count;
  ContourPoint *points; // from the nose, at the origin
  double radius;        // the largest
} Contour;

// Fits a spline to a meridian along which x never decreases, with the knots and corners that a
// march would choose. Release the contour even on failure.
int contour_fit(const PointList *meridian, Contour *contour);
void contour_release(Contour *contour);
// Ends the contour where it first reaches its largest radius.
void contour_cut_at_shoulder(Contour *contour);

static inline ContourPoint contour_end(const Contour *contour) {
  return contour->points[contour->count - 1];
}
// The last point at or before this arc length.
int contour_point_before(const Contour *contour, double arc);
Point contour_at(const Contour *contour, double arc);
// The angle through which the wall turns away from the axis at point k; at the nose, it is measured
// from the axis.
double contour_turn(const Contour *contour, int k);

#endif
