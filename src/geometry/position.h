// Points and vectors in 3D.
#ifndef OGIVE_GEOMETRY_POSITION_H
#define OGIVE_GEOMETRY_POSITION_H

#include <math.h>
#include <stdbool.h>

typedef struct {
  double x, y, z;
} Position;

static inline double position_along(Position a, int axis) {
  return axis == 0 ? a.x : (axis == 1 ? a.y : a.z);
}
static inline Position position_plus(Position a, Position b) {
  return (Position){a.x + b.x, a.y + b.y, a.z + b.z};
}
static inline Position position_minus(Position a, Position b) {
  return (Position){a.x - b.x, a.y - b.y, a.z - b.z};
}
static inline Position position_times(double factor, Position a) {
  return (Position){factor * a.x, factor * a.y, factor * a.z};
}
static inline double position_dot(Position a, Position b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}
static inline Position position_cross(Position a, Position b) {
  return (Position){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
static inline double position_length(Position a) { return sqrt(position_dot(a, a)); }
static inline double position_distance(Position a, Position b) {
  return position_length(position_minus(a, b));
}
static inline Position position_unit(Position a) {
  return position_dot(a, a) > 0 ? position_times(1 / position_length(a), a) : a;
}
static inline bool position_is(Position a, Position b) {
  return a.x == b.x && a.y == b.y && a.z == b.z;
}
static inline Position position_min(Position a, Position b) {
  return (Position){fmin(a.x, b.x), fmin(a.y, b.y), fmin(a.z, b.z)};
}

// The area vector of the face a, b, c, d, along its right-handed normal.
static inline Position face_area_vector(Position a, Position b, Position c, Position d) {
  return position_times(0.5, position_cross(position_minus(c, a), position_minus(d, b)));
}

// An axis-aligned bounding box.
typedef struct {
  Position low, high;
} Bounds;

static inline Bounds bounds_empty(void) {
  return (Bounds){{INFINITY, INFINITY, INFINITY}, {-INFINITY, -INFINITY, -INFINITY}};
}
static inline bool bounds_are_empty(Bounds b) { return b.low.x > b.high.x; }
static inline Bounds bounds_with(Bounds b, Position a) {
  return (Bounds){position_min(b.low, a),
                  {fmax(b.high.x, a.x), fmax(b.high.y, a.y), fmax(b.high.z, a.z)}};
}
static inline Bounds bounds_union(Bounds a, Bounds b) {
  return bounds_are_empty(b) ? a : bounds_with(bounds_with(a, b.low), b.high);
}
static inline Position bounds_size(Bounds b) { return position_minus(b.high, b.low); }
static inline Position bounds_centre(Bounds b) {
  return position_times(0.5, position_plus(b.low, b.high));
}

#endif
