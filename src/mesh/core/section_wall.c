#include "mesh/core/section_wall.h"

// The index, with a fraction, of the place nearest to `at` between two nodes of the wall.
static double nearest_index(const PointList *wall, int first, int last, Point at) {
  double nearest = first, least = INFINITY;
  for (int i = first; i < last; i++) {
    const Point from = wall->at[i], along = wall->at[i + 1] - from;
    const double share = fmax(0, fmin(creal((at - from) / along), 1));
    const double gap = distance(from + share * along, at);
    if (gap >= least) continue;
    least = gap;
    nearest = i + share;
  }
  return fabs(nearest - round(nearest)) < 1e-4 ? round(nearest) : nearest;
}

RearPart rear_part(const PointList *wall, Point nose, const Point places[2]) {
  const int ni = wall->count - 1, front = (int)round(nearest_index(wall, 0, ni, nose));
  return (RearPart){nearest_index(wall, 0, front, places[0]) / ni,
                    (ni - nearest_index(wall, front, ni, places[1])) / ni};
}
