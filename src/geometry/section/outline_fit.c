#include "geometry/section/outline_fit.h"

#include "base/error.h"
#include "geometry/polyline.h"
#include "geometry/section/corners.h"
#include "geometry/section/fairing.h"
#include "geometry/section/outline_notes.h"
#include "geometry/section/spline.h"
#include "geometry/section/trailing_edge.h"

#include <stdlib.h>

// Point k across the base: 0 is the upper surface's end, and base.count + 1 the lower's.
static Point across_base(const Section *section, int k) {
  const PointList *points = &section->points;
  if (k <= 0) return points->at[points->count - 1 + k];
  return k <= section->base.count ? section->base.at[k - 1]
                                  : points->at[k - section->base.count - 1];
}

// A file may round a thick base's shoulders and give no point between them, where a spline would
// bulge. Returns the point at which such a flat begins, or -1.
static int flat_between_shoulders(const Section *section) {
  for (int k = 0; k <= section->base.count; k++) {
    double step[3];
    for (int s = 0; s < 3; s++)
      step[s] = distance(across_base(section, k + s - 1), across_base(section, k + s));
    if (step[1] > fmax(base_width(&section->points) / 3, 4 * fmax(step[0], step[2]))) return k;
  }
  return -1;
}

// Lists the knots from the middle of the base, all the way round.
static int knots_with_base(const Section *section, Outline *knots) {
  const PointList *points = &section->points;
  const PointList *base = &section->base;
  const int last = points->count - 1;
  PointList loop;
  TRY(points_create(points->count + base->count + 2, &loop));
  const int flat = flat_between_shoulders(section);
  const int half = flat >= 0 ? flat : base->count / 2;
  if (flat >= 0 || base->count % 2 == 0)
    points_add(&loop, (across_base(section, half) + across_base(section, half + 1)) / 2,
               points->line[0]);
  for (int k = half; k < base->count; k++) points_add(&loop, base->at[k], base->line[k]);
  const int lower_end = loop.count;
  for (int k = 0; k <= last; k++) points_add(&loop, points->at[k], points->line[k]);
  for (int k = 0; k < half; k++) points_add(&loop, base->at[k], base->line[k]);
  points_add(&loop, loop.at[0], loop.line[0]);
  TRY(outline_adopt(loop, knots));
  knots->sharp_tail = false;
  knots->corner[lower_end] = knots->corner[lower_end + last] = base_is_flat(section);
  if (flat >= 0) knots->corner[1] = knots->corner[loop.count - 2] = true;
  return 0;
}

// Rounded ordinates, or a spline through them, let the surfaces of a thin tail touch or cross.
static int part_surfaces(PointList *points) {
  double *shifts = calloc((size_t)points->count, sizeof *shifts);
  if (!shifts) return FAILURE(ERROR_SYSTEM, "out of memory for the section");
  SurfaceWalk walk = surface_walk(points);
  const double front = creal(points->at[walk.nose]);
  const double rear = creal(points->at[0]);
  for (double thickness = 0; surface_walk_next(&walk, &thickness);) {
    const double x = creal(points->at[walk.at]);
    const double least = fmin(1e-4, 0.005 * fmin(x - front, rear - x));
    if (least > 0) shifts[walk.at] = fmax(0, least - thickness) / (walk.at < walk.nose ? -2 : 2);
  }
  for (int k = 0; k < points->count; k++) points->at[k] += point(0, shifts[k]);
  free(shifts);
  return 0;
}

// A spline that loops, as it can through ragged points, is pulled towards the straight lines.
static int sample(const char *name, const Outline *knots, Outline *outline,
                  char notes[NOTES_SIZE]) {
  int first = 0;
  int second = 0;
  for (int pull = 0; pull <= 2; pull++) {
    outline_release(outline);
    TRY(spline_sample(knots, pull / 2.0, outline));
    if (knots->base.treatment == BASE_CLOSED) close_base(outline, knots->base.length);
    if (knots->sharp_tail) TRY(part_surfaces(&outline->points));
    if (find_crossing(&outline->points, &first, &second)) continue;
    if (pull > 0) notes_add(notes, "warning: a spline through the points loops, and is tightened");
    return 0;
  }
  return FAILURE(ERROR_INPUT,
                 "%s, %s: the outline crosses itself at x = %.4f, y = %.4f of the "
                 "chord; mend the points or their order",
                 name,
                 source_of_pair(outline->points.line[first], outline->points.line[second]).text,
                 creal(outline->points.at[first]), cimag(outline->points.at[first]));
}

// Between points that all but touch, the last digits set the direction. Each surface is thinned
// from its tail forward, which keeps a symmetric section symmetric.
static void thin_out(Outline *knots) {
  PointList *points = &knots->points;
  const Point nose = points->at[knots->nose];
  for (int step = -1; step <= 1; step += 2) {
    int previous = step > 0 ? 0 : points->count - 1;
    for (int k = previous + step; k != knots->nose; k += step) {
      const double least = fmin(2e-4, 1e-4 + 0.1 * distance(points->at[k], nose));
      if (knots->corner[k] || distance(points->at[k], points->at[previous]) >= least)
        previous = k;
      else
        points->at[k] = NAN;
    }
  }
  const int count = points->count;
  points->count = 0;
  for (int k = 0, old_nose = knots->nose; k < count; k++) {
    if (k == old_nose) knots->nose = points->count;
    knots->corner[points->count] = knots->corner[k];
    if (!isnan(creal(points->at[k]))) points_add(points, points->at[k], points->line[k]);
  }
}

// Fairing moves the ends, and may part those of a sharp edge.
static Base base_after_fairing(BaseTreatment treatment, double width, const PointList *knots) {
  if (treatment == BASE_WALL) return (Base){treatment, width, 0};
  const double gap = base_width(knots);
  if (gap == 0) return (Base){BASE_NONE, 0, 0};
  if (treatment == BASE_OPEN) return (Base){treatment, gap, 0};
  return (Base){BASE_CLOSED, gap, fmin(fmax(40 * gap, 0.01), 0.5)};
}

static int prepare_knots(Section *section, BaseTreatment treatment, Outline *knots,
                         char notes[NOTES_SIZE]) {
  const double width = base_width(&section->points);
  const bool rounded = !base_is_flat(section);
  if (treatment == BASE_WALL) {
    TRY(knots_with_base(section, knots));
  } else {
    if (width > 0) square_off(section);
    const PointList points = section->points;
    section->points = (PointList){0};
    TRY(outline_adopt(points, knots));
  }
  bool faired = false;
  TRY(fair_knots(knots, &faired, notes));
  if (!faired) {
    thin_out(knots);
    mark_corners(&knots->points, knots->nose, knots->corner);
  }
  knots->base = base_after_fairing(treatment, width, &knots->points);
  tell_corners(knots, notes);
  tell_proportions(knots, rounded, notes);
  return 0;
}

int outline_create(const char *name, Section *section, EdgeRequest edge, Outline *outline,
                   char notes[NOTES_SIZE]) {
  *outline = (Outline){0};
  Outline knots = {0};
  const bool rounded = section->base.count > 0 && !base_is_flat(section);
  const bool blunt = base_width(&section->points) > 0, thin = blunt && base_is_thin(section);
  int code = prepare_knots(section, base_treatment(section, edge), &knots, notes);
  if (code == 0 && blunt) tell_base(knots.base, edge, rounded, thin, notes);
  if (code == 0) code = sample(name, &knots, outline, notes);
  if (code == 0) tell_long_reach(&knots.points, &outline->points, notes);
  outline_release(&knots);
  return code;
}
