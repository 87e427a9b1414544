#include "post/skin_friction.h"

#include "geometry/points.h"

// One segment's faces.
typedef struct {
  const WallSample *faces;
  int count;
  Point free_stream;
} Wall;

static double downstream(const Wall *wall, int k) {
  return dot(point(wall->faces[k].x, wall->faces[k].y), wall->free_stream);
}

typedef struct {
  int foremost;
  double middle;
} Extent;

static Extent extent_of(const Wall *wall) {
  int foremost = 0, rearmost = 0;
  for (int k = 0; k < wall->count; k++) {
    if (downstream(wall, k) < downstream(wall, foremost)) foremost = k;
    if (downstream(wall, k) > downstream(wall, rearmost)) rearmost = k;
  }
  return (Extent){foremost, 0.5 * (downstream(wall, foremost) + downstream(wall, rearmost))};
}

// The first face past the stagnation point, from which attached flow runs towards higher index. The
// flow also divides where a separation bubble reattaches, but at a lower pressure, or far aft.
static int find_stagnation_face(const Wall *wall, bool surrounds) {
  const Extent extent = extent_of(wall);
  const double first = downstream(wall, 0), last = downstream(wall, wall->count - 1);
  if (!surrounds && fmin(first, last) <= extent.middle) return first <= last ? 0 : wall->count;
  int stagnation = extent.foremost;
  double highest = -HUGE_VAL;
  for (int k = 1; k < wall->count; k++) {
    const WallSample *face = wall->faces + k;
    const bool divides = face[-1].cf < 0 && face->cf >= 0;
    if (!divides || downstream(wall, k) > extent.middle || face->cp < highest) continue;
    stagnation = k;
    highest = face->cp;
  }
  return stagnation;
}

void skin_friction_orient(const Grid *grid, double alpha, WallSample *samples, int count) {
  const bool surrounds = boundaries_surround_body(&grid->boundaries);
  for (int first = 0, end = 1; end <= count; end++) {
    if (end < count && samples[end].segment == samples[first].segment) continue;
    const Wall wall = {samples + first, end - first, cexp(I * to_radians(alpha))};
    const int stagnation = first + find_stagnation_face(&wall, surrounds && wall.count == count);
    for (int k = first; k < stagnation; k++) samples[k].cf *= -1;
    first = end;
  }
}
