#include "geometry/bodies.h"

#include "base/error.h"
#include "exact/cone.h"
#include "geometry/naca.h"
#include "geometry/polar_grid.h"
#include "geometry/polyline.h"
#include "geometry/quality.h"

#include <errno.h>
#include <stdlib.h>
#include <unistd.h>

static const double default_farfield = 100;

static void set_cells(const GridRequest *request, int ni, int nj, Grid *grid) {
  grid->ni = request->ni > 0 ? request->ni : ni;
  grid->nj = request->nj > 0 ? request->nj : nj;
}

static int supersonic_stream(const GridRequest *request, const char *what, Stream *stream) {
  *stream = (Stream){request->mach, request->gamma > 1 ? request->gamma : 1.4};
  if (request->mach > 1) return 0;
  return FAILURE(ERROR_INPUT, "%s is gridded to hold its shock, and needs -mach above 1", what);
}

static double detachment_angle(Stream stream, const Grid *grid) {
  return grid->axisymmetric ? exact_cone_limit(stream) : exact_wedge_limit(stream);
}

int ellipse_grid(const GridRequest *request, double thickness, Grid *grid) {
  if (!(thickness >= 1e-3 && thickness <= 1e3))
    return FAILURE(ERROR_INPUT, "-thickness %g is outside 0.001 to 1000", thickness);
  grid->sharp_trailing_edge = false;
  PolarPlan plan = {.last_turn = 1, .farfield = request->farfield};
  if (plan.farfield == 0) plan.farfield = default_farfield * fmax(1, thickness);
  if (grid->axisymmetric) {
    plan.first_turn = 0.5;
    grid->boundary[SIDE_I_MIN] = grid->boundary[SIDE_I_MAX] = BOUNDARY_MIRROR;
    grid->reference_area = M_PI / 4 * thickness * thickness;
  }
  BowEnvelope bow;
  if (request->forebody) {
    Stream stream;
    TRY(supersonic_stream(request, "-domain forebody", &stream));
    const double angle = exact_wedge_limit(stream);
    const double phase = atan2(thickness, tan(angle)); // where the wall has that slope
    const Point shoulder = point((1 - cos(phase)) / 2, thickness * sin(phase) / 2);
    bow = bow_envelope(stream, grid->axisymmetric, shoulder, angle);
    plan =
        (PolarPlan){.first_turn = grid->axisymmetric ? 0.5 : 0.25, .last_turn = 0.75, .bow = &bow};
    grid->boundary[SIDE_I_MAX] = BOUNDARY_OUTFLOW;
    if (!grid->axisymmetric) grid->boundary[SIDE_I_MIN] = BOUNDARY_OUTFLOW;
  }
  set_cells(request, (int)(256 * (plan.last_turn - plan.first_turn)), plan.bow ? 64 : 128, grid);
  ConformalMap map;
  TRY(ellipse_map(thickness, &map));
  return polar_grid(map, plan, grid);
}

// Vertical lines from the wall up to a straight boundary that is steeper than the shock.
typedef struct {
  int ni, nj;
  double wall_slope, layer; // layer: the shock's height above the wall at x = 1
} RampGrid;

static int ramp_nodes(const void *recipe, const NodeSelection *selection, double *x, double *y) {
  const RampGrid *ramp = recipe;
  for (int b = 0; b < selection->j_count; b++)
    for (int a = 0; a < selection->i_count; a++, x++, y++) {
      *x = (double)selection->i[a] / ramp->ni;
      const double depth = ramp->layer * (0.25 + 1.15 * *x);
      *y = ramp->wall_slope * *x + depth * ((double)selection->j[b] / ramp->nj);
    }
  return 0;
}

// The shock's angle if it is attached and the flow leaves the ramp supersonically; otherwise 0.
static double ramp_shock_angle(Stream stream, double angle, const Grid *grid) {
  Cone flow = {0};
  if (angle >= detachment_angle(stream, grid)) return 0;
  if (grid->axisymmetric ? exact_cone(stream, angle, BRANCH_WEAK, &flow)
                         : exact_wedge(stream, angle, BRANCH_WEAK, &flow.shock))
    return 0;
  const double wall_mach = grid->axisymmetric ? flow.surface.mach : flow.shock.behind.mach;
  return wall_mach * cos(angle) > 1.01 ? flow.shock.angle : 0;
}

int wedge_grid(const GridRequest *request, Grid *grid) {
  const char *name = grid->axisymmetric ? "a cone" : "a wedge";
  if (!(request->angle >= 0.01 && request->angle <= 85))
    return FAILURE(ERROR_INPUT, "%s needs -angle, its half-angle, from 0.01 to 85 degrees", name);
  Stream stream;
  TRY(supersonic_stream(request, name, &stream));
  const double angle = to_radians(request->angle);
  const double slope = tan(angle);
  set_cells(request, 128, 64, grid);
  grid->half_body = !grid->axisymmetric;
  grid->reference_area = grid->axisymmetric ? M_PI * slope * slope : 0.5;
  grid->boundary[SIDE_I_MIN] = BOUNDARY_FARFIELD;
  grid->boundary[SIDE_I_MAX] = BOUNDARY_OUTFLOW;
  const double shock = ramp_shock_angle(stream, angle, grid);
  if (shock == 0) return exact_detached(name, stream, angle, detachment_angle(stream, grid));

  RampGrid *ramp = malloc(sizeof *ramp);
  if (!ramp) return FAILURE(ERROR_SYSTEM, "out of memory for the grid");
  *ramp = (RampGrid){grid->ni, grid->nj, slope, tan(shock) - slope};
  grid->recipe = ramp;
  grid->nodes = ramp_nodes;
  grid->release = free;
  return 0;
}

static int section_outline(const char *body, Outline *outline, char notes[NOTES_SIZE]) {
  if (naca_digits(body)) {
    TRY(naca_points(body, &outline->points));
    TRY(outline_adopt(outline->points, outline));
    int first = 0;
    int second = 0;
    if (!find_crossing(&outline->points, &first, &second)) return 0;
    return FAILURE(ERROR_INPUT,
                   "-body %s: the section crosses itself at x = %.3f; use less camber or thickness",
                   body, creal(outline->points.at[first]));
  }
  if (access(body, F_OK) != 0 && errno == ENOENT)
    return FAILURE(ERROR_INPUT,
                   "-body %s: there is no such file, and the built-in bodies are nacaXXXX, "
                   "nacaXXXXX, ellipse, cylinder, sphere, wedge and cone",
                   body);
  Contour contour;
  int code = contour_read(body, &contour, notes);
  if (code == 0 && contour.one_sided)
    code = FAILURE(ERROR_INPUT,
                   "%s holds one surface only, ending on line %d; add the other, as a section "
                   "needs both",
                   body, contour.points.line[0]);
  if (code == 0) code = outline_create(body, &contour, outline, notes);
  contour_release(&contour);
  return code;
}

int section_grid(const GridRequest *request, Grid *grid) {
  Outline outline = {0};
  ConformalMap map;
  int code = section_outline(request->body, &outline, grid->notes);
  if (code == 0) code = section_map(&outline, &map);
  grid->sharp_trailing_edge = outline.sharp_tail;
  outline_release(&outline);
  TRY(code);
  set_cells(request, 256, 128, grid);
  const double farfield = request->farfield == 0 ? default_farfield : request->farfield;
  TRY(polar_grid(map, (PolarPlan){.last_turn = 1, .farfield = farfield}, grid));
  // The map itself cannot fold. Straight cell edges can, at a wall too rough for them.
  GridQuality quality;
  code = grid_quality(grid, 0, 0, grid->ni, 2, &quality);
  if (code != ERROR_INPUT) return code;
  return FAILURE(ERROR_INPUT, "%s: %s; check the points there, or use more cells", request->body,
                 error_message());
}
