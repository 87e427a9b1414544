// The wall of a body of revolution: its meridian, finely sampled, against the length along it.
// Behind its end it runs on parallel to the axis, as a sting or as the axis itself.
#ifndef OGIVE_GEOMETRY_REVOLVED_CONTOUR_H
#define OGIVE_GEOMETRY_REVOLVED_CONTOUR_H

#include "geometry/points.h"

typedef struct {
  Point at; // x and radius
  double arc;
  bool corner; // the wall is not smooth through it; both ends are
} ContourPoint;

typedef struct {
  int count;
  ContourPoint *points; // from the nose, at the origin
  double radius;        // the largest
} Contour;

// A spline through a meridian along which x never falls, with the knots and corners that a march
// would choose. On failure too, the contour must be released.
int contour_fit(const PointList *meridian, Contour *contour);
void contour_release(Contour *contour);
// Ends the contour where it first reaches its largest radius.
void contour_cut_at_shoulder(Contour *contour);

static inline ContourPoint contour_end(const Contour *contour) {
  return contour->points[contour->count - 1];
}
// The last point that is not beyond this length of arc.
int contour_point_before(const Contour *contour, double arc);
Point contour_at(const Contour *contour, double arc);
// How far the wall turns away from the axis at point k; at the nose, from the axis ahead.
double contour_turn(const Contour *contour, int k);

#endif
