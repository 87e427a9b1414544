#include "geometry/section/outline_fit.h"

#include "base/error.h"
#include "geometry/polyline.h"
#include "geometry/section/corners.h"
#include "geometry/section/fairing.h"
#include "geometry/section/spline.h"
#include "geometry/section/trailing_edge.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void note_corners(const Outline *knots, char notes[NOTES_SIZE]) {
  if (knots->points.count <= POLYGON_POINTS)
    notes_add(notes, "joined the points by straight lines, as they are too few for a spline");
  if (knots->corner[knots->nose]) notes_add(notes, "the nose is sharp");
  int corners = 0;
  char places[64] = "";
  for (int k = 0; k < knots->points.count; k++) {
    if (k == knots->nose || !knots->corner[k] || joins_straight_run(&knots->points, k)) continue;
    if (++corners > 4) continue;
    const size_t used = strlen(places);
    (void)snprintf(places + used, sizeof places - used, "%s%.4g", used > 0 ? ", " : "",
                   creal(knots->points.at[k]) + 0.0);
  }
  if (corners > 0)
    notes_add(notes, "kept %d corner%s, at x = %s%s", corners, corners > 1 ? "s" : "", places,
              corners > 4 ? ", ..." : "");
}

// These notes show at a glance if the columns' units differ, or the section faces backwards.
static void note_proportions(const Outline *knots, bool round_tail, char notes[NOTES_SIZE]) {
  const PointList *points = &knots->points;
  double place = 0;
  const double thickness = greatest_thickness(points, &place);
  if (thickness < 1e-9)
    notes_add(notes, "the section is a flat plate; its sides are separated by 0.01%% of the chord");
  else if (thickness < 0.003 || thickness > 1.01)
    notes_add(notes, "warning: the section is %.3g%% thick; check that x and y have the same units",
              100 * thickness);
  else
    notes_add(notes, "the section is %.3g%% thick at x = %.2f", 100 * thickness, place);
  const bool swells = place > 0.6 && thickness > 1.05 * thickness_at(points, 1 - place);
  if (round_tail && (knots->corner[knots->nose] || swells))
    notes_add(notes, "warning: the section may face backwards; the flow runs towards larger x");
}

static void note_base(Base base, EdgeRequest request, bool rounded, bool thin,
                      char notes[NOTES_SIZE]) {
  const char *kind = rounded ? "round" : "blunt";
  const double percent = 100 * base.width;
  if (base.treatment == BASE_WALL && request.viscous)
    notes_add(notes, "kept the %s base, %.3g%% of the chord thick, so cd includes its drag", kind,
              percent);
  else if (base.treatment == BASE_WALL)
    notes_add(notes,
              "warning: kept the %s base, %.3g%% of the chord thick; the flow behind it may not "
              "converge, and no sharp edge fixes the lift%s",
              kind, percent, request.mach > 1 ? "" : "; -trailing_edge close gives it one");
  if (base.treatment == BASE_OPEN)
    notes_add(notes,
              "in supersonic flow the %s trailing edge is a base, %.3g%% of the chord thick, at "
              "free-stream pressure, so cd has no base drag; the grid continues behind it along a "
              "tail that carries no force",
              kind, percent);
  if (base.treatment != BASE_CLOSED) return;
  notes_add(notes,
            "closed the %s trailing edge, %.2g%% of the chord thick, by thinning the last %.2g%% "
            "about its camber line",
            kind, percent, 100 * base.length);
  if (request.choice != EDGE_CLOSE) return;
  if (request.mach > 1 && base.width > 5e-4)
    notes_add(notes, "warning: in supersonic flow the closed trailing edge adds wave drag that the "
                     "file's shape does not have; leave -trailing_edge out to keep that shape");
  else if (!thin)
    notes_add(notes, "warning: a base this thick cannot be closed without changing the section; "
                     "the forces are those of the closed shape, which `ogive-plot` draws");
}

static void note_opening(Base base, double opening, char notes[NOTES_SIZE]) {
  if (base.treatment != BASE_OPEN || opening == 1) return;
  notes_add(notes,
            "%sthis close to Mach 1 the base is thinned to %.2g%% of its width, which adds wave "
            "drag; -trailing_edge keep leaves it whole",
            (1 - opening) * base.width > 5e-4 ? "warning: " : "", 100 * opening);
}

// Where points are missing, or a straight run is given by its ends alone, the spline is a guess.
// Warns where the spline bulges across a long gap. `wall` holds its samples.
static void note_long_gaps(const PointList *knots, const PointList *wall, char notes[NOTES_SIZE]) {
  for (int k = 0; k + 1 < knots->count && knots->count > POLYGON_POINTS; k++) {
    const Point *at = knots->at + k;
    const double length = distance(at[0], at[1]);
    const double before = k > 0 ? distance(at[-1], at[0]) : 0;
    const double after = k + 2 < knots->count ? distance(at[1], at[2]) : 0;
    if (length < fmax(0.25, 3 * fmax(before, after))) continue;
    double bulge = INFINITY;
    for (int s = 0; s < wall->count; s++) {
      const Point offset = (wall->at[s] - at[0]) / (at[1] - at[0]);
      if (wall->line[s] == knots->line[k] && fabs(creal(offset) - 0.5) < 0.01)
        bulge = fmin(bulge, fabs(cimag(offset)) * length);
    }
    if (bulge > 0.002 && isfinite(bulge))
      notes_add(notes,
                "warning: %s are %.2g of the chord apart, and the spline between them "
                "bulges by %.2g%%; add points there",
                source_of_pair(knots->line[k], knots->line[k + 1]).text, length, 100 * bulge);
  }
}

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

// Lists the knots from the middle of the base, all the way around.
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

// Separates the surfaces of a thin tail, which rounded ordinates, or a spline through them, can
// make touch or cross.
static int separate_surfaces(PointList *points) {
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
static int sample(const char *name, const Outline *knots, double opening, Outline *outline,
                  char notes[NOTES_SIZE]) {
  int first = 0;
  int second = 0;
  for (int pull = 0; pull <= 2; pull++) {
    outline_release(outline);
    TRY(spline_sample(knots, pull / 2.0, outline));
    if (knots->base.treatment == BASE_CLOSED) close_base(outline, 0);
    if (knots->base.treatment == BASE_OPEN && opening < 1) close_base(outline, opening);
    if (knots->sharp_tail) TRY(separate_surfaces(&outline->points));
    if (find_crossing(&outline->points, &first, &second)) continue;
    if (pull > 0)
      notes_add(notes, "warning: the spline through the points crosses itself, so it is pulled "
                       "towards straight lines");
    return 0;
  }
  return FAILURE(ERROR_INPUT,
                 "%s, %s: the outline crosses itself at x = %.4f, y = %.4f of the chord; correct "
                 "the points or their order",
                 name,
                 source_of_pair(outline->points.line[first], outline->points.line[second]).text,
                 creal(outline->points.at[first]), cimag(outline->points.at[first]));
}

// Removes points that almost coincide, since rounding would set the direction between them. Each
// surface is treated from its trailing edge forward, which keeps a symmetric section symmetric.
static void drop_crowded_points(Outline *knots) {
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

// Fairing moves the ends, and may separate those of a sharp edge.
static Base base_after_fairing(BaseTreatment treatment, double width, const PointList *knots) {
  if (treatment == BASE_WALL) return (Base){treatment, width, 0};
  const double gap = base_width(knots);
  if (gap == 0) return (Base){BASE_NONE, 0, 0};
  if (treatment == BASE_OPEN) return (Base){treatment, gap, 0};
  return (Base){BASE_CLOSED, gap, closing_length(gap)};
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
    drop_crowded_points(knots);
    mark_corners(&knots->points, knots->nose, knots->corner);
  }
  knots->base = base_after_fairing(treatment, width, &knots->points);
  note_corners(knots, notes);
  note_proportions(knots, rounded, notes);
  return 0;
}

int outline_create(const char *name, Section *section, EdgeRequest edge, Outline *outline,
                   char notes[NOTES_SIZE]) {
  *outline = (Outline){0};
  Outline knots = {0};
  const bool rounded = section->base.count > 0 && !base_is_flat(section);
  const bool blunt = base_width(&section->points) > 0, thin = blunt && base_is_thin(section);
  const double opening = blunt ? base_opening(section, edge) : 1;
  int code = prepare_knots(section, base_treatment(section, edge), &knots, notes);
  if (code == 0 && blunt) note_base(knots.base, edge, rounded, thin, notes);
  if (code == 0) note_opening(knots.base, opening, notes);
  if (code == 0) code = sample(name, &knots, opening, outline, notes);
  if (code == 0) note_long_gaps(&knots.points, &outline->points, notes);
  outline_release(&knots);
  return code;
}
