#include "geometry/section/outline_notes.h"

#include "geometry/polyline.h"
#include "geometry/section/corners.h"

#include <stdio.h>
#include <string.h>

void tell_corners(const Outline *knots, char notes[NOTES_SIZE]) {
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

// These show at a glance if the columns' units differ, or the section faces backwards.
void tell_proportions(const Outline *knots, bool round_tail, char notes[NOTES_SIZE]) {
  const PointList *points = &knots->points;
  double place = 0;
  const double thickness = greatest_thickness(points, &place);
  if (thickness < 1e-9)
    notes_add(notes, "the section is a plate; its sides are parted by 0.01%% of the chord");
  else if (thickness < 0.003 || thickness > 1.01)
    notes_add(notes, "warning: the section is %.3g%% thick; check that x and y share their units",
              100 * thickness);
  else
    notes_add(notes, "the section is %.3g%% thick at x = %.2f", 100 * thickness, place);
  const bool swells = place > 0.6 && thickness > 1.05 * thickness_at(points, 1 - place);
  if (round_tail && (knots->corner[knots->nose] || swells))
    notes_add(notes, "warning: the section may face backwards; the stream runs towards larger x");
}

void tell_base(Base base, EdgeRequest request, bool rounded, bool thin, char notes[NOTES_SIZE]) {
  const char *kind = rounded ? "round" : "blunt";
  const double percent = 100 * base.width;
  if (base.treatment == BASE_WALL && request.viscous)
    notes_add(notes, "kept the %s base, %.3g%% of the chord thick, so cd has its drag", kind,
              percent);
  else if (base.treatment == BASE_WALL)
    notes_add(notes,
              "warning: kept the %s base, %.3g%% of the chord thick; the flow behind it may not "
              "settle, and no sharp edge fixes the lift%s",
              kind, percent, request.supersonic ? "" : "; -trailing_edge close gives it one");
  if (base.treatment == BASE_OPEN)
    notes_add(notes,
              "in supersonic flow the %s trailing edge is a base, %.3g%% of the chord thick, at "
              "the free stream's pressure, so cd has no base drag; the grid runs on behind it as a "
              "tail that carries no force",
              kind, percent);
  if (base.treatment != BASE_CLOSED) return;
  notes_add(notes,
            "closed the %s trailing edge, %.2g%% of the chord thick, by thinning the last %.2g%% "
            "about its camber line",
            kind, percent, 100 * base.length);
  if (request.choice != EDGE_CLOSE) return;
  if (request.supersonic && base.width > 5e-4)
    notes_add(notes, "warning: in supersonic flow the closed trailing edge adds wave drag that the "
                     "file's wall does not have; leave -trailing_edge out to keep that wall");
  else if (!thin)
    notes_add(notes, "warning: so thick a base cannot be closed without changing the section; the "
                     "forces are those of the closed shape, which `ogive-plot` draws");
}

// Where points are missing, or a straight run is given by its ends alone, the spline is a guess.
void tell_long_reach(const PointList *knots, const PointList *wall, char notes[NOTES_SIZE]) {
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
