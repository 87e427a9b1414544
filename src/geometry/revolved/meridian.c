#include "geometry/revolved/meridian.h"

#include "base/error.h"

static double highest(const Point *at, int count) { return points_box(at, count).y_max; }

// How many points from `first` on share its x.
static int upright_run(const PointList *points, int first, int step) {
  int run = 1;
  for (int k = first + step; k >= 0 && k < points->count; k += step, run++)
    if (fabs(creal(points->at[k] - points->at[first])) > 1e-9) break;
  return run;
}

// The radius of the flat or the opening at one end.
static double end_radius(const PointList *points, bool rear) {
  const int run = upright_run(points, rear ? points->count - 1 : 0, rear ? -1 : 1);
  return highest(points->at + (rear ? points->count - run : 0), run);
}

// A body is drawn base first if its front is the wider end, and is open or most of its width.
static void face_forward(PointList *points, char notes[NOTES_SIZE]) {
  const double widest = highest(points->at, points->count);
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
      notes,
      "%sthe wider end comes first, so it is taken for the base and the body is turned round%s",
      warning_if(doubtful),
      doubtful ? "; to fly it flat face first, start on the axis and leave the tail open" : "");
}

// The wall ends where it is rearmost and turns in or forward, unless that is a round tail whose
// last points have been rounded to one x.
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

// Where x is rounded more coarsely than the points are spaced, they make a staircase. Each of its
// risers becomes one point. A true face or step is far higher than the treads beside it are long.
static void merge_risers(PointList *points, char notes[NOTES_SIZE]) {
  int kept = 0, merged = 0;
  double finest = 1;
  for (int k = 0, run = 0; k < points->count; k += run) {
    run = upright_run(points, k, 1);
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
    notes_add(
        notes,
        "%sx is rounded to %.2g%% of the length, and repeats; each such run is made one point%s",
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
                     "%s, %s: the wall meets or crosses the axis between nose and tail; mend the "
                     "radius, or keep one body",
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
