#include "geometry/section/corners.h"

#include "exact/relations.h"

#include <stdlib.h>

// The turn at a point, over the mean length of its two sides.
static double curvature(const PointList *points, int k) {
  if (k < 1 || k > points->count - 2) return 0;
  const Point *at = points->at + k;
  return 2 * fabs(loop_turn(points, k)) / (distance(at[-1], at[0]) + distance(at[0], at[1]));
}

// Whether points first to last all bend `factor` times as much as the two `reach` places from them.
static bool stand_out(const PointList *points, int first, int last, int reach, double factor) {
  const double beside = fmax(curvature(points, first - reach), curvature(points, last + reach));
  for (int k = first; k <= last; k++)
    if (fabs(loop_turn(points, k)) < to_radians(1) || curvature(points, k) < factor * beside)
      return false;
  return true;
}

// One point, or two in a row, between straight runs or between far gentler curves.
static bool make_corner(const PointList *points, int first, int last, bool near_nose) {
  if (stand_out(points, first, last, 1, 1000)) return true;
  if (near_nose) return false; // a coarse round nose bends as abruptly as a corner does
  const double factor = first == last ? 10 : 50;
  return fabs(loop_turn(points, first)) > to_radians(3) &&
         stand_out(points, first, last, 1, factor) && stand_out(points, first, last, 2, factor / 2);
}

// Behind a round nose the thickness grows as the square root of the depth, however few the points;
// behind a sharp one, as the depth itself.
bool nose_is_sharp(const PointList *points, int nose) {
  if (fabs(loop_turn(points, nose)) < to_radians(30)) return false;
  if (nose < 2 || nose > points->count - 3) return true;
  double depth[2];
  double width[2];
  for (int s = 0; s < 2; s++) {
    const Point below = points->at[nose - 1 - s] - points->at[nose];
    const Point above = points->at[nose + 1 + s] - points->at[nose];
    const double half = fabs(angle_between(below, above)) / 2;
    const double reach = sqrt(distance(below, 0) * distance(above, 0));
    depth[s] = reach * cos(half);
    width[s] = reach * sin(half) / fmax(1 - depth[s], 0.5); // less the taper towards the tail
  }
  return width[0] < 1e-9 || width[1] > width[0] * pow(depth[1] / depth[0], 0.8);
}

// Across a gap in a smooth curve, the line turns more at each end than at the close points beyond.
// Where an arc meets its tangent, it turns half as much.
static bool leaves_at_a_tangent(const PointList *points, int end, int step) {
  if (end + 2 * step < 0 || end + 2 * step >= points->count) return false;
  const Point *at = points->at + end;
  return distance(at[0], at[-step]) > 8 * distance(at[0], at[step]) &&
         fabs(loop_turn(points, end)) < fabs(loop_turn(points, end + step));
}

// The piece from point k to the next.
static bool is_straight_run(const PointList *points, int k) {
  const int last = points->count - 1;
  return k >= 0 && k < last && last > 1 && distance(points->at[k], points->at[k + 1]) > 0.1 &&
         (k == 0 || leaves_at_a_tangent(points, k, -1)) &&
         (k + 1 == last || leaves_at_a_tangent(points, k + 1, 1));
}

bool joins_straight_run(const PointList *points, int k) {
  return is_straight_run(points, k - 1) || is_straight_run(points, k);
}

void mark_corners(const PointList *points, int nose, bool *corner) {
  corner[nose] |= nose_is_sharp(points, nose);
  for (int k = 1; k + 1 < points->count; k++) {
    corner[k] |= points->count <= POLYGON_POINTS || joins_straight_run(points, k);
    const bool near_nose = abs(k - nose) <= 1;
    corner[k] |= make_corner(points, k, k, near_nose);
    corner[k] |= !near_nose && fabs(loop_turn(points, k)) > to_radians(70);
    if (k + 2 < points->count && make_corner(points, k, k + 1, near_nose))
      corner[k] = corner[k + 1] = true;
  }
}
