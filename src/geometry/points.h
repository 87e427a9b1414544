// Points of the plane as complex numbers, and lists of them.
#ifndef OGIVE_GEOMETRY_POINTS_H
#define OGIVE_GEOMETRY_POINTS_H

#include <complex.h>
#include <math.h>
#include <stdbool.h>

typedef double complex Point;

// x + y * I would lose the sign of a zero, and let an infinite y spoil x.
static inline Point point(double x, double y) { return __builtin_complex(x, y); }

static inline double dot(Point a, Point b) { return creal(a) * creal(b) + cimag(a) * cimag(b); }
static inline double cross(Point a, Point b) { return creal(a) * cimag(b) - cimag(a) * creal(b); }
static inline double distance(Point a, Point b) { return sqrt(dot(a - b, a - b)); }
static inline Point unit(Point a) { return dot(a, a) > 0 ? a / sqrt(dot(a, a)) : 0; }
// From direction a to direction b, anticlockwise, in (-pi, pi].
static inline double angle_between(Point a, Point b) { return atan2(cross(a, b), dot(a, b)); }

// Twice the area of the quadrilateral a, b, c, d; positive if it runs anticlockwise.
static inline double twice_area(Point a, Point b, Point c, Point d) { return cross(c - a, d - b); }

// Whether the quadrilateral is inverted, degenerate, or twisted so that two of its sides cross. A
// twist of under 0.2% of its area is allowed: a viscous O-grid has such triangles at a sharp edge.
static inline bool is_folded(Point a, Point b, Point c, Point d) {
  const double area = twice_area(a, b, c, d), tip = -0.002 * area;
  return !(area > 0) || ((cross(b - a, d - a) < tip || cross(d - c, b - c) < tip) &&
                         (cross(c - b, a - b) < tip || cross(a - d, c - d) < tip));
}

typedef struct {
  int count;
  Point *at;
  int *line; // each point's line in its file; for a Plot3D file, minus the node's number
} PointList;

// As a fraction of a body's length: points closer than this may differ only by a file's rounding.
#define COARSEST_ROUNDING 1.5e-3

// For messages: "line 12" or "node 12", and "lines 11 and 12".
typedef struct {
  char text[40];
} Source;
Source source_of(int line);
Source source_of_pair(int first, int second);

// An empty list with room for `capacity` points and one more. It may be released even on failure.
int points_create(int capacity, PointList *list);
void points_release(PointList *list);
static inline void points_add(PointList *list, Point at, int line) {
  list->at[list->count] = at;
  list->line[list->count++] = line;
}
// Reverses the points from `first` up to, but not including, `end`.
void points_reverse(PointList *list, int first, int end);
// Rotates the list so that it starts with point `first`.
void points_rotate(PointList *list, int first);

// Point k of a closed loop, for k from -count up.
static inline Point loop_point(const PointList *loop, int k) {
  return loop->at[(k + loop->count) % loop->count];
}
// The angle through which the loop turns anticlockwise at point k.
double loop_turn(const PointList *loop, int k);
// Positive if the loop runs anticlockwise.
double loop_area(const PointList *loop);

typedef struct {
  double x_min, x_max, y_min, y_max;
} Box;

Box points_box(const Point *at, int count);

#endif
