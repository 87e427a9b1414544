#include "geometry/revolved/meridian.h"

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

// A point whose mirror image about the level `y` lies off the loop; -1 if a sample of the points
// has none.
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

// Whether the points are one side only. A loop may lack the segment that closes it, but has then
// come most of the way back.
static bool is_open_line(const PointList *points, Box box) {
  const double gap = fabs(creal(points->at[0] - points->at[points->count - 1]));
  return gap > 0.7 * (box.x_max - box.x_min);
}

// The axis of a single side is y = 0, unless the whole side, including its tip, is drawn elsewhere.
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
                   "%s: the points span %g along the axis and %g across it, which is not a body of "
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

// Follows the loop from a point on or beyond the axis, along the wall, until it returns to the
// axis.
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

// A loop may leave the axis at the nose, at the base, and inside a cavity. The wall leaves it
// furthest forward.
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

// Of several points on the axis at one end, only the one next to the wall is kept.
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

static double max_radius(const Point *at, int count) { return points_box(at, count).y_max; }

// The number of consecutive points, from `first` on, that share its x.
static int vertical_run(const PointList *points, int first, int step) {
  int run = 1;
  for (int k = first + step; k >= 0 && k < points->count; k += step, run++)
    if (fabs(creal(points->at[k] - points->at[first])) > 1e-9) break;
  return run;
}

// The radius of the flat or the opening at one end.
static double end_radius(const PointList *points, bool rear) {
  const int run = vertical_run(points, rear ? points->count - 1 : 0, rear ? -1 : 1);
  return max_radius(points->at + (rear ? points->count - run : 0), run);
}

// Reverses a body that is drawn base first: one whose front is the wider end, and is open or spans
// most of the body's width.
static void face_forward(PointList *points, char notes[NOTES_SIZE]) {
  const double widest = max_radius(points->at, points->count);
  const double front = end_radius(points, false), rear = end_radius(points, true);
  const bool open = cimag(points->at[0]) > 0, pointed = rear < 0.1 * widest;
  const bool reaches_axis = cimag(points->at[points->count - 1]) == 0;
  if (!(front > rear && (front > 0.5 * widest || (open && reaches_axis && front > 0.1 * widest))))
    return;
  if (!open && !reaches_axis) return;
  for (int k = 0; k < points->count; k++) points->at[k] = 1 - conj(points->at[k]);
  points_reverse(points, 0, points->count);
  const bool doubtful = open ? !reaches_axis : !pointed || widest > 0.5;
  notes_add(
      notes, "%sthe wider end comes first, so it is taken as the base, and the body is reversed%s",
      warning_if(doubtful),
      doubtful ? "; to put the flat face first, start on the axis and leave the tail open" : "");
}

// Removes the base. The wall ends where it is rearmost and turns inward or forward, unless that is
// a round tail whose last points have been rounded to the same x.
static void cut_base(PointList *points, char notes[NOTES_SIZE]) {
  int last = 0;
  while (creal(points->at[last]) < 1 - 1e-9) last++;
  while (last + 1 < points->count && creal(points->at[last + 1]) > 1 - 1e-9 &&
         cimag(points->at[last + 1]) > cimag(points->at[last]))
    last++;
  if (cimag(points->at[last]) < COARSEST_ROUNDING && cimag(points->at[points->count - 1]) == 0)
    points->at[last] = 1;
  else if (creal(points->at[points->count - 1]) < 1 - COARSEST_ROUNDING && last + 2 < points->count)
    notes_add(notes, "the wall ends at %s; the recess or inner wall beyond it is left out",
              source_of(points->line[last]).text);
  points->count = last + 1;
}

// Where x is rounded more coarsely than the points are spaced, they form a staircase. Each riser is
// merged into one point. A real face or step is far higher than the treads beside it are long.
static void merge_risers(PointList *points, char notes[NOTES_SIZE]) {
  int kept = 0, merged = 0;
  double finest = 1;
  for (int k = 0, run = 0; k < points->count; k += run) {
    run = vertical_run(points, k, 1);
    const Point first = points->at[k], last = points->at[k + run - 1];
    const bool starts = k == 0, ends = k + run == points->count;
    const double tread = fmin(kept > 0 ? creal(first - points->at[kept - 1]) : 1,
                              ends ? 1 : creal(points->at[k + run] - last));
    if (distance(first, last) > fmax(COARSEST_ROUNDING, tread < 0.006 ? 3 * tread : 0)) {
      for (int m = k; m < k + run; m++) {
        points->at[kept] = point(creal(first), cimag(points->at[m]));
        points->line[kept++] = points->line[m];
      }
      continue;
    }
    points->at[kept] = starts ? first : (ends ? last : (first + last) / 2);
    points->line[kept++] = points->line[k];
    merged += run > 1;
    if (run > 1) finest = fmin(finest, tread);
  }
  points->count = kept;
  if (merged > 2)
    notes_add(notes,
              "%sx is rounded to %.2g%% of the length, and repeats; each such run is merged into "
              "one point%s",
              warning_if(finest > 0.002), 100 * finest,
              finest > 0.002 ? ", but the slopes are rough; write more digits" : "");
}

static int check_wall(const char *path, const PointList *points) {
  for (int k = 1; k < points->count; k++) {
    if (creal(points->at[k] - points->at[k - 1]) < 0)
      return FAILURE(
          ERROR_INPUT,
          "%s, %s: x doubles back here; list the outer wall in order, from the nose to the base",
          path, source_of_pair(points->line[k - 1], points->line[k]).text);
    if (cimag(points->at[k]) < 0 || (k + 1 < points->count && cimag(points->at[k]) == 0))
      return FAILURE(ERROR_INPUT,
                     "%s, %s: the wall meets or crosses the axis between nose and tail; correct "
                     "the radius, or keep one body",
                     path, source_of(points->line[k]).text);
  }
  return 0;
}

int meridian_finish(const char *path, PointList *points, char notes[NOTES_SIZE]) {
  face_forward(points, notes);
  if (creal(points->at[0]) > COARSEST_ROUNDING || cimag(points->at[0]) < -COARSEST_ROUNDING)
    return FAILURE(ERROR_INPUT,
                   "%s, %s: the wall does not begin at its foremost point, on or above the axis; "
                   "list it from the tip of the nose",
                   path, source_of(points->line[0]).text);
  points->at[0] = point(0, fmax(cimag(points->at[0]), 0));
  if (cimag(points->at[0]) > 0) {
    if (cimag(points->at[0]) > COARSEST_ROUNDING)
      notes_add(notes, "the wall begins off the axis, at %s, so the tip is flat",
                source_of(points->line[0]).text);
    points_add(points, 0, points->line[0]);
    points_rotate(points, points->count - 1);
  }
  cut_base(points, notes);
  merge_risers(points, notes);
  return check_wall(path, points);
}
