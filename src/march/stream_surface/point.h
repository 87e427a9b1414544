// Walkden and Caine's (1974) difference equations at one mesh point. The mesh lines j and k are
// stream surfaces, so a mesh point follows a streamline. docs/methods.md derives the equations.
#ifndef OGIVE_MARCH_STREAM_SURFACE_POINT_H
#define OGIVE_MARCH_STREAM_SURFACE_POINT_H

#include "march/settings.h"

// A vector in the cross-flow plane: along y and z or, in polar form, radial and circumferential.
typedef struct {
  double a, b;
} Vector2;

typedef struct {
  double pressure, density, u;
  Vector2 slope; // of the streamline
  Vector2 place; // y and z, or radius and angle
} StreamPoint;

enum { STREAM_POINT_FIELDS = sizeof(StreamPoint) / sizeof(double) };

// A point and its neighbours; on the wall, `inner` is the point itself.
typedef struct {
  StreamPoint here, inner, outer, before, after;
  bool on_wall;
} Stencil;

// The semi-axes of the body's cross-section at the end of a step.
typedef struct {
  CurvePoint span, thickness;
} Ellipse;

typedef struct {
  double gamma, step, smoothing;
  bool polar;
  WallScheme wall_scheme;
  Ellipse wall;
} StreamStep;

// The area between the neighbouring stream surfaces: negative once they have crossed.
double stream_tube_area(const Stencil *stencil, bool polar);
// The Courant number of a unit step.
double stream_courant(const Stencil *stencil, double gamma, bool polar);
StreamPoint stream_advance(const Stencil *stencil, const StreamStep *step);

// a + weight * b
StreamPoint stream_add(StreamPoint a, double weight, StreamPoint b);
// A polar point in Cartesian form.
StreamPoint stream_to_cartesian(StreamPoint point);
// The mirror image in the plane z = 0 (`in_span`) or y = 0.
StreamPoint stream_mirror(StreamPoint point, bool polar, bool in_span);

#endif
