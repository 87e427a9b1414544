#include "geometry/revolved/axis.h"

#include "base/error.h"

static double size_of(Box box) { return fmax(box.x_max - box.x_min, box.y_max - box.y_min); }

static double distance_to_line(const PointList *line, Point to) {
  double least = INFINITY;
  for (int k = 0; k < line->count; k++) {
    const Point from = line->at[k], along = loop_point(line, k + 1) - from;
    const double share = dot(along, along) > 0 ? dot(to - from, along) / dot(along, along) : 0;
    least = fmin(least, distance(to, from + fmax(0, fmin(share, 1)) * along));
  }
  return least;
}

// A point whose image in the level `y` lies off the loop; -1 if a sample of them has none.
static int unmatched_point(const PointList *loop, double y, double tolerance) {
  for (int k = 0; k < loop->count; k += 1 + loop->count / 200)
    if (distance_to_line(loop, conj(loop->at[k]) + point(0, 2 * y)) > tolerance) return k;
  return -1;
}

// Whether the loop is closed along the level `y`, from one end of the body.
static bool rests_on(const PointList *loop, double y, Box box) {
  const double same = 1e-6 * size_of(box);
  for (int k = 0; k < loop->count; k++) {
    const Point a = loop->at[k], b = loop_point(loop, k + 1);
    if (fabs(cimag(a) - y) <= same && fabs(cimag(b) - y) <= same && fabs(creal(b - a)) > same &&
        (fmin(creal(a), creal(b)) <= box.x_min + same ||
         fmax(creal(a), creal(b)) >= box.x_max - same))
      return true;
  }
  return false;
}

// A loop may lack the side that closes it, but has then come at least half-way back.
static bool is_open_line(const PointList *points, Box box) {
  const double gap = fabs(creal(points->at[0] - points->at[points->count - 1]));
  return gap > 0.7 * (box.x_max - box.x_min);
}

// One side alone has its axis at y = 0, unless it has been drawn somewhere else, tip and all.
static Axis axis_of_one_side(const PointList *points, Box box, bool radial) {
  const Point first = points->at[0], last = points->at[points->count - 1];
  const Point front = creal(first) < creal(last) ? first : last,
              rear = front == first ? last : first;
  const double depth = box.y_max - box.y_min, nearest = fmax(box.y_min, -box.y_max);
  const double rounding = COARSEST_ROUNDING * size_of(box);
  if (radial || fabs(nearest) <= 1e-6 * depth || cimag(front) == 0)
    return (Axis){0, box.y_max > -box.y_min ? 1 : -1, false};
  if (fabs(cimag(front) - cimag(rear)) > rounding && nearest > 0 && nearest < 3 * depth)
    return (Axis){0, box.y_max > 0 ? 1 : -1, nearest > rounding};
  // A body bulges away from its axis. A cone does not, and is taken to begin with its tip.
  const double bulge =
      loop_area(points) * (front == first ? -1 : 1) / (depth * (box.x_max - box.x_min));
  const bool above = fabs(bulge) > 0.02 ? bulge > 0 : cimag(rear) > cimag(front);
  const double y = above ? box.y_min : box.y_max;
  return (Axis){y, above ? 1 : -1, fabs(cimag(front) - y) > rounding};
}

int axis_find(const char *path, const PointList *points, bool radial, Axis *axis) {
  const Box box = points_box(points->at, points->count);
  const double middle = (box.y_min + box.y_max) / 2, depth = box.y_max - box.y_min;
  if (!(box.x_max - box.x_min > 1e-6 * depth && depth > 1e-9 * size_of(box) && depth > 1e-30 &&
        size_of(box) < 1e30))
    return FAILURE(ERROR_INPUT,
                   "%s: the points span %g along the axis and %g across it, which makes no body of "
                   "revolution; give x and the radius",
                   path, box.x_max - box.x_min, depth);
  *axis = axis_of_one_side(points, box, radial);
  if (radial || is_open_line(points, box)) return 0;
  const int stray =
      unmatched_point(points, middle, fmin(COARSEST_ROUNDING * size_of(box), 0.05 * depth));
  const bool on_low = rests_on(points, box.y_min, box), on_high = rests_on(points, box.y_max, box);
  if (on_low && (box.y_min == 0 || stray >= 0))
    *axis = (Axis){box.y_min, 1, false};
  else if (stray < 0)
    *axis = (Axis){middle, 1, false};
  else if (on_high)
    *axis = (Axis){box.y_max, -1, false};
  else
    return FAILURE(
        ERROR_INPUT,
        "%s, %s: the two sides differ here, so the outline cannot be revolved; give one side only",
        path, source_of(points->line[stray]).text);
  return 0;
}

static void add_new(PointList *side, Point at, int line) {
  if (side->count == 0 || distance(at, side->at[side->count - 1]) > 1e-9)
    points_add(side, at, line);
}

// Follows the loop from a point on or beyond the axis, over the wall, until it is back there.
static void follow_wall(const PointList *loop, int start, int step, PointList *side) {
  const Point from = loop_point(loop, start), to = loop_point(loop, start + step);
  add_new(side, creal(from + (to - from) * (cimag(from) / cimag(from - to))), loop->line[start]);
  for (int n = 1, k = start; n <= loop->count; n++) {
    const Point before = loop->at[k];
    k = (k + step + loop->count) % loop->count;
    const Point at = loop->at[k];
    add_new(side,
            cimag(at) > 0 ? at
                          : creal(before + (at - before) * (cimag(before) / cimag(before - at))),
            loop->line[k]);
    if (cimag(at) <= 0) return;
  }
}

// A loop may leave the axis at the nose, at the base, and inside a hollow; the wall leaves first.
static void side_of_loop(const PointList *loop, PointList *side) {
  int start = -1, way = 1;
  for (int k = 0; k < loop->count; k++)
    for (int step = -1; step <= 1; step += 2) {
      if (cimag(loop->at[k]) > 0 || !(cimag(loop_point(loop, k + step)) > 0)) continue;
      const double ahead = start < 0 ? 1 : creal(loop->at[start] - loop->at[k]);
      if (ahead < 0 ||
          (ahead == 0 && creal(loop_point(loop, k + step)) >= creal(loop_point(loop, start + way))))
        continue;
      start = k;
      way = step;
    }
  if (start >= 0) follow_wall(loop, start, way, side);
}

// Of several points on the axis at an end, only the one beside the wall belongs to it.
static void side_of_line(PointList *line, PointList *side) {
  if (creal(line->at[0]) > creal(line->at[line->count - 1])) points_reverse(line, 0, line->count);
  int first = 0, last = line->count - 1;
  while (first + 1 < last && cimag(line->at[first]) == 0 && cimag(line->at[first + 1]) == 0)
    first++;
  while (first + 1 < last && cimag(line->at[last]) == 0 && cimag(line->at[last - 1]) == 0) last--;
  for (int k = first; k <= last; k++) add_new(side, line->at[k], line->line[k]);
}

int axis_take_side(const char *path, PointList *points, Axis axis, PointList *side,
                   double *length) {
  const Box box = points_box(points->at, points->count);
  const double extent = box.x_max - box.x_min;
  const bool open = is_open_line(points, box);
  for (int k = 0; k < points->count; k++) {
    const double radius = axis.direction * (cimag(points->at[k]) - axis.y);
    points->at[k] = point((creal(points->at[k]) - box.x_min) / extent,
                          fabs(radius) <= 1e-6 * (box.y_max - box.y_min) ? 0 : radius / extent);
  }
  TRY(points_create(points->count + 3, side));
  if (!open) side_of_loop(points, side);
  if (side->count == 0) side_of_line(points, side);
  const Box kept = points_box(side->at, side->count);
  const double share = kept.x_max - kept.x_min;
  if (!(share > 0.01 && kept.y_max > 0))
    return FAILURE(ERROR_INPUT,
                   "%s, %s: the wall comes straight back to the axis; list one side in order, from "
                   "the nose to the base",
                   path, source_of(side->line[0]).text);
  for (int k = 0; k < side->count; k++) side->at[k] = (side->at[k] - kept.x_min) / share;
  *length = share * extent;
  return 0;
}
