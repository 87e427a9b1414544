#include "geometry/section/corners.h"

#include "base/allocate.h"
#include "base/error.h"
#include "exact/relations.h"
#include "geometry/polyline.h"

#include <stdlib.h>

// The turning angle at a point, divided by the mean length of its two segments.
static double curvature(const PointList *points, int k) {
  if (k < 1 || k > points->count - 2) return 0;
  const Point *at = points->at + k;
  return 2 * fabs(loop_turn(points, k)) / (distance(at[-1], at[0]) + distance(at[0], at[1]));
}

// Whether points `first` to `last` all have `factor` times the curvature of the two points `reach`
// places outside them.
static bool stand_out(const PointList *points, int first, int last, int reach, double factor) {
  const double beside = fmax(curvature(points, first - reach), curvature(points, last + reach));
  for (int k = first; k <= last; k++)
    if (fabs(loop_turn(points, k)) < to_radians(1) || curvature(points, k) < factor * beside)
      return false;
  return true;
}

// Whether one point, or two in a row, form a corner between straight runs or far gentler curves.
static bool form_corner(const PointList *points, int first, int last, bool near_nose) {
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
    width[s] = reach * sin(half) / fmax(1 - depth[s], 0.5); // corrected for the taper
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

// Whether the segment from point k to the next is a long straight run.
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
    corner[k] |= form_corner(points, k, k, near_nose);
    corner[k] |= !near_nose && fabs(loop_turn(points, k)) > to_radians(70);
    if (k + 2 < points->count && form_corner(points, k, k + 1, near_nose))
      corner[k] = corner[k + 1] = true;
  }
}

enum { FEWEST_KINKS = 16, FEWEST_CORNERS = 6 };

// The turning angle, capped: next to a sharp edge, a whole surface would otherwise seem straight.
static double slight_turn(const PointList *loop, int k) {
  return fmin(fabs(loop_turn(loop, k)), to_radians(0.5));
}

// The first point after `from` at which the line leaves its heading; rounding turns it far less
// than the kinks at the ends of a straight piece do.
static int next_kink(const PointList *loop, int from) {
  const double turn = slight_turn(loop, from);
  int to = from + 1;
  while (to < loop->count && fabs(loop_turn(loop, to)) < 0.25 * turn) to++;
  return to;
}

// Whether the points between two kinks lie on a line. On an arc, the middle point would be off the
// line by a quarter of the bend times the length.
static bool lies_straight(const PointList *loop, int from, int to) {
  const Point along = loop_point(loop, to) - loop->at[from];
  const double bend = fmin(slight_turn(loop, from), slight_turn(loop, to));
  for (int k = from + 1; k < to; k++)
    if (fabs(cross(along, loop->at[k] - loop->at[from])) >= 0.1 * bend * dot(along, along))
      return false;
  return to > from + 1;
}

static int count_slight_kinks(const PointList *loop) {
  int kinks = 0;
  for (int from = 0, to = 0; from < loop->count; from = to) {
    to = next_kink(loop, from);
    const double turn = fabs(loop_turn(loop, from));
    if (!lies_straight(loop, from, to)) to = from + 1;
    kinks += to > from + 1 && turn > to_radians(0.5) && turn < to_radians(10);
  }
  return kinks;
}

// Coarsely rounded ordinates make straight pieces too, but their kinks are too slight for corners.
static int count_corners(const PointList *loop, int *corners) {
  bool *corner = NULL;
  TRY(ALLOCATE(loop->count, &corner));
  mark_corners(loop, foremost_point(loop), corner);
  for (int k = 0; k < loop->count; k++) *corners += corner[k];
  free(corner);
  return 0;
}

int drop_interpolated_points(PointList *loop, char notes[NOTES_SIZE]) {
  int corners = 0;
  if (count_slight_kinks(loop) >= FEWEST_KINKS) TRY(count_corners(loop, &corners));
  if (corners < FEWEST_CORNERS) return 0;
  const int count = loop->count;
  for (int from = 0, to = 0; from < count; from = to) {
    to = next_kink(loop, from);
    if (!lies_straight(loop, from, to)) to = from + 1;
    for (int k = from + 1; k < to; k++) loop->line[k] = 0;
  }
  loop->count = 0;
  for (int k = 0; k < count; k++)
    if (loop->line[k] != 0) points_add(loop, loop->at[k], loop->line[k]);
  notes_add(notes, "left out %d points that were interpolated along straight lines",
            count - loop->count);
  return 0;
}
