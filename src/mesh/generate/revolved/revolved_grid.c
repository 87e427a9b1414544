#include "mesh/generate/revolved/revolved_grid.h"

#include "base/allocate.h"
#include "base/error.h"
#include "formats/body/profile.h"
#include "geometry/revolved/nose.h"
#include "mesh/core/quality.h"
#include "mesh/generate/2d/section_grid.h"
#include "mesh/generate/revolved/contour_grid.h"

#include <stdlib.h>

// Whether the flow will stay attached. JST is the more accurate scheme, but needs attached flow.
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
              "the base continues as a sting, which carries no force, so cd has no base drag");
  grid->reference_area = M_PI * contour->radius * contour->radius;
  grid->sharp_trailing_edge = is_streamlined(contour);
  TRY(contour_grid(request, contour, grid));
  return grid_check_wall(grid, request->body);
}

// Grids the meridian, and releases it. `code` is the result of making it.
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
  const int code = profile_read(request->body, request->chord, &profile, grid->notes);
  grid->metres = profile.metres;
  return revolve(request, code, &profile.points, grid);
}

typedef struct {
  Grid meridian;
  int nk;
} RevolvedGrid3d;

// On the lee side the Mach lines lean away from the axis by the angle of attack. At a lower Mach
// number they do so all around, and the shocks stand further off too.
double revolved_grid_3d_mach(const GridRequest *request) {
  if (request->mach <= 1 || request->incidence == 0) return request->mach;
  const double angle = asin(1 / request->mach) + to_radians(request->incidence);
  return fmin(1 / sin(fmin(angle, to_radians(80))), request->mach);
}

static int revolved_nodes_3d(const void *recipe, const NodeSelection *selection,
                             double *const *xyz) {
  double *x = xyz[0], *y = xyz[1], *z = xyz[2];
  const RevolvedGrid3d *self = recipe;
  const size_t count = (size_t)selection->count[AXIS_I] * (size_t)selection->count[AXIS_J];
  double *along = NULL;
  TRY(ALLOCATE(2 * count + 1, &along));
  double *radius = along + count;
  const int code = grid_nodes(&self->meridian, selection, (double *[]){along, radius});
  for (int c = 0; c < selection->count[AXIS_K] && code == 0; c++) {
    // The upper half mirrors the lower to the bit, and both ends lie at y = 0.
    const int k = selection->at[AXIS_K][c], from_end = 2 * k < self->nk ? k : self->nk - k;
    const double side = sin(M_PI * from_end / self->nk);
    const double up = sin(M_PI * (2 * k - self->nk) / (2 * self->nk));
    for (size_t n = 0; n < count; n++) {
      *x++ = along[n];
      *y++ = side * radius[n];
      *z++ = up * radius[n] + 0.0;
    }
  }
  free(along);
  return code;
}

static void revolved_release_3d(void *recipe) {
  RevolvedGrid3d *self = recipe;
  if (self->meridian.release) self->meridian.release(self->meridian.recipe);
  free(self);
}

static int revolve_boundaries(Boundaries *sides, int nk) {
  sides->cells[AXIS_K] = nk;
  for (Segment *at = sides->at; at < sides->at + sides->count; at++) {
    at->across = (NodeRange){0, nk};
    if (at->kind == BOUNDARY_INTERFACE) at->donor_across = at->across;
  }
  TRY(boundaries_set(sides, boundaries_whole_side(sides, SIDE_K_MIN), BOUNDARY_SYMMETRY));
  return boundaries_set(sides, boundaries_whole_side(sides, SIDE_K_MAX), BOUNDARY_SYMMETRY);
}

// In subsonic flow, dissipation in the crossflow loads the whole length of a body. That moves the
// centre of pressure of one over 5 diameters long, unless it has more cells.
static int default_cells_round_axis(const Grid *grid) {
  const double diameter = sqrt(4 * grid->reference_area / M_PI);
  return grid->farfield > 0 && diameter < 0.199 ? 48 : 24;
}

int revolved_grid_3d(const GridRequest *request, Grid *grid) {
  RevolvedGrid3d *self = NULL;
  TRY(ALLOCATE(1, &self));
  *self = (RevolvedGrid3d){*grid, request->nk > 0 ? request->nk : default_cells_round_axis(grid)};
  grid->recipe = self;
  grid->nodes = revolved_nodes_3d;
  grid->release = revolved_release_3d;
  grid->nk = self->nk;
  grid->axisymmetric = false;
  grid->revolved_3d = grid->half_model = true;
  grid->numbering = (Numbering){0};
  return revolve_boundaries(&grid->boundaries, grid->nk);
}
