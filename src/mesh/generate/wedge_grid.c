#include "mesh/generate/wedge_grid.h"

#include "base/error.h"
#include "exact/cone.h"
#include "geometry/section/outline_fit.h"
#include "mesh/core/spacing.h"
#include "mesh/generate/polar_grid.h"
#include "mesh/generate/section_map.h"
#include "mesh/generate/sting_grid.h"

#include <stdlib.h>

// Below this, a grid that followed a detached shock would have no supersonic exit.
static const double nearly_sonic = 1.1;

static double detachment_angle(Stream stream, const Grid *grid) {
  return grid->axisymmetric ? exact_cone_limit(stream) : exact_wedge_limit(stream);
}

// Vertical lines from the wall up to a straight boundary that is steeper than the shock.
typedef struct {
  int ni, nj;
  double wall_slope, layer; // layer: the shock's height above the wall at x = 1
  double growth;
} RampGrid;

static int ramp_nodes(const void *recipe, const NodeSelection *selection, double *const *xyz) {
  double *x = xyz[0], *y = xyz[1];
  const RampGrid *ramp = recipe;
  for (int b = 0; b < selection->count[AXIS_J]; b++)
    for (int a = 0; a < selection->count[AXIS_I]; a++, x++, y++) {
      *x = (double)selection->at[AXIS_I][a] / ramp->ni;
      const double depth = ramp->layer * (0.25 + 1.15 * *x);
      *y = ramp->wall_slope * *x +
           depth * geometric_fraction(ramp->growth, selected_row(selection, b) / ramp->nj);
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

// The map of the wedge, a parallel length, and the same wedge reversed: its front quarter is used.
static int shouldered_map(double height, double length, ConformalMap *map) {
  const Point upper[] = {0, point(1, height), point(1 + 2 * length, height), 2 + 2 * length};
  Section section = {0};
  Outline outline = {0};
  char notes[NOTES_SIZE] = "";
  int code = points_create(7, &section.points);
  for (int k = -3; k <= 3 && code == 0; k++)
    points_add(&section.points, k < 0 ? conj(upper[-k]) : upper[k], 0);
  if (code == 0) code = outline_create("the wedge", &section, (EdgeRequest){0}, &outline, notes);
  if (code == 0) code = section_map(&outline, map);
  section_release(&section);
  outline_release(&outline);
  return code;
}

// Subsonic flow on the ramp feels the shoulder, and may push the shock off the apex. The grid then
// takes in the axis ahead, and runs on past the shoulder to where the flow is supersonic again.
static int bow_grid(Stream stream, double angle, Grid *grid) {
  const double height = tan(angle);
  const double length = fmax(0.5, height / 2);
  const double steepest = fmin(angle, detachment_angle(stream, grid));
  BowEnvelope bow = bow_envelope(stream, grid->axisymmetric, point(1, height), steepest, height);
  bow.vertex = fmin(bow.vertex, -0.25 * fmin(height, 1));
  grid->boundary[SIDE_I_MIN] = BOUNDARY_SYMMETRY;
  notes_add(grid->notes,
            "the flow behind the shock is not supersonic along x, so the grid wraps the apex, and "
            "the body runs on parallel to the stream from x = 1 to %.3g",
            1 + length);
  ConformalMap map;
  TRY(shouldered_map(height, length, &map));
  return polar_grid(map, (PolarPlan){.first_turn = 0.5, .last_turn = 0.75, .bow = &bow}, grid);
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
  if (shock == 0)
    return stream.mach < nearly_sonic ? sting_grid(slope, grid) : bow_grid(stream, angle, grid);

  // A shock that crosses coarse rows ripples the wall's pressure, which a laminar layer magnifies.
  if (request->reynolds > 0) set_cells(request, 128, 256, grid);
  RampGrid *ramp = malloc(sizeof *ramp);
  if (!ramp) return FAILURE(ERROR_SYSTEM, "out of memory for the grid");
  *ramp = (RampGrid){grid->ni, grid->nj, slope, tan(shock) - slope, 0};
  // The flow round a slender cone varies over its own radius, which sets the wall cells.
  if (grid->axisymmetric) ramp->growth = geometric_growth(4 * slope / ramp->layer, 20);
  grid->recipe = ramp;
  grid->nodes = ramp_nodes;
  grid->release = free;
  return 0;
}
