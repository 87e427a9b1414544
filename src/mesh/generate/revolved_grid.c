#include "mesh/generate/revolved_grid.h"

#include "base/error.h"
#include "formats/body/profile.h"
#include "geometry/revolved/nose.h"
#include "mesh/core/quality.h"
#include "mesh/generate/contour_grid.h"
#include "mesh/generate/section_grid.h"

// JST is the more accurate, but needs flow that stays on the wall.
static bool is_streamlined(const Contour *contour) {
  const ContourPoint *p = contour->points;
  for (int k = 1; k < contour->count; k++)
    if (contour_turn(contour, k) < -0.3 ||
        creal(p[k].at - p[k - 1].at) < -cimag(p[k].at - p[k - 1].at))
      return false;
  return creal(contour_end(contour).at) > 3 * contour->radius;
}

static int grid_of_contour(const GridRequest *request, Contour *contour, Grid *grid) {
  const double length = creal(contour_end(contour).at);
  if (request->forebody) contour_cut_at_shoulder(contour);
  const Point end = contour_end(contour).at;
  if (creal(end) < length)
    notes_add(grid->notes, "the body is cut off at its shoulder, at x = %.4g", creal(end));
  if (cimag(end) > 0)
    notes_add(grid->notes,
              "the base runs on as a sting, and carries no force: cd has no base drag");
  grid->reference_area = M_PI * contour->radius * contour->radius;
  grid->sharp_trailing_edge = is_streamlined(contour);
  TRY(contour_grid(request, contour, grid));
  return grid_check_wall(grid, request->body);
}

// Releases the meridian. `code` is that of making it.
static int revolve(const GridRequest *request, int code, PointList *meridian, Grid *grid) {
  Contour contour = {0};
  if (code == 0) code = contour_fit(meridian, &contour);
  if (code == 0) code = grid_of_contour(request, &contour, grid);
  points_release(meridian);
  contour_release(&contour);
  return code;
}

int nose_grid(const GridRequest *request, Grid *grid) {
  PointList meridian;
  return revolve(request, nose_points(request->body, request->fineness, &meridian), &meridian,
                 grid);
}

int spheroid_grid(const GridRequest *request, double thickness, Grid *grid) {
  enum { STEPS = 400 };
  PointList meridian;
  const int code = points_create(STEPS + 1, &meridian);
  for (int k = 0; k <= STEPS && code == 0; k++) {
    const double x = (1 - cos(M_PI * k / STEPS)) / 2;
    points_add(&meridian, point(x, thickness * sqrt(x * (1 - x))), 0);
  }
  return revolve(request, code, &meridian, grid);
}

int revolved_section_grid(const GridRequest *request, Grid *grid) {
  Outline outline = {0};
  PointList meridian = {0};
  int code = section_outline(request, &outline, grid);
  if (code == 0 && !outline.symmetric)
    code = FAILURE(ERROR_INPUT, "-axisymmetric: %s is cambered, and cannot be revolved",
                   request->body);
  if (code == 0) code = points_create(outline.points.count, &meridian);
  for (int k = outline.nose; code == 0 && k < outline.points.count; k++) {
    const Point at = outline.points.at[k];
    points_add(&meridian, k + 1 < outline.points.count ? at : creal(at), 0);
  }
  outline_release(&outline);
  return revolve(request, code, &meridian, grid);
}

int revolved_file_grid(const GridRequest *request, Grid *grid) {
  Profile profile;
  return revolve(request, profile_read(request->body, request->chord, &profile, grid->notes),
                 &profile.points, grid);
}
