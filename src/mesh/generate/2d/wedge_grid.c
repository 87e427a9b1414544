#include "mesh/generate/2d/wedge_grid.h"

#include "base/error.h"
#include "base/notes.h"
#include "exact/cone.h"
#include "geometry/points.h"
#include "geometry/section/outline_fit.h"
#include "mesh/core/grid_line.h"
#include "mesh/core/spacing.h"
#include "mesh/generate/2d/polar_grid.h"
#include "mesh/generate/maps/section_map.h"
#include "physics/constants.h"

#include <stdlib.h>

// A wedge or cone of length 1 on a long sting, for a free stream so near Mach 1 that the shock
// stands too far off for a grid to follow. The grid wraps the apex, and has a far field all around.
// Parabolic coordinates w = xi + i eta, bent around the body by a Schwarz-Christoffel map. The axis
// ahead is xi = 0; the wall is eta = 0, with the shoulder at xi = 1.

typedef struct {
  int ni, nj, shoulder;
  double slope;
  double squeeze;     // of y, before the map
  double turn, scale; // the squeezed body's half-angle over pi; the factor that makes its length 1
  double reach;       // of xi and eta
  double xi_growth, eta_growth;
} StingGrid;

// The integral of dz/dw = w^(1 - 2 turn) (w^2 - 1)^turn, by the midpoint rule clustered at both
// ends.
static Point map_between(const StingGrid *sting, Point from, Point to) {
  enum { STEPS = 16 };
  Point sum = 0;
  for (int n = 0; n < STEPS; n++) {
    const double t = (n + 0.5) / STEPS;
    const Point w = from + (to - from) * (t * t * (3 - 2 * t)), bend = 1 - 1 / (w * w);
    if (bend != 0)
      sum += t * (1 - t) * w * cexp(sting->turn * point(log(cabs(bend)), fabs(carg(bend))));
  }
  return sum * (to - from);
}

static Point wall_at(const StingGrid *sting, double xi) {
  if (xi == 0) return 0;
  if (xi >= 1) return point(1 + sting->scale * creal(map_between(sting, 1, xi)), sting->slope);
  return point(1, sting->slope) * sting->scale * creal(map_between(sting, 0, xi));
}

// Finest at the shoulder, where the flow passes Mach 1.
static double xi_of(const StingGrid *sting, int i) {
  const double t = (double)i / sting->shoulder;
  if (i <= sting->shoulder) return t * (1.5 - 0.5 * t);
  const double aft = (double)(i - sting->shoulder) / (sting->ni - sting->shoulder);
  return 1 + (sting->reach - 1) * geometric_fraction(sting->xi_growth, aft);
}

static int sting_nodes(const void *recipe, const NodeSelection *selection, double *const *xyz) {
  double *x = xyz[0], *y = xyz[1];
  const StingGrid *sting = recipe;
  for (int a = 0; a < selection->count[AXIS_I]; a++) {
    const double xi = xi_of(sting, selection->at[AXIS_I][a]);
    const Point wall = wall_at(sting, xi);
    for (int b = 0; b < selection->count[AXIS_J]; b++) {
      const double eta = sting->reach * geometric_fraction(sting->eta_growth,
                                                           selected_row(selection, b) / sting->nj);
      const Point out = eta > 0 ? sting->scale * map_between(sting, xi, point(xi, eta)) : 0;
      const size_t at = (size_t)b * (size_t)selection->count[AXIS_I] + (size_t)a;
      x[at] = creal(wall) + creal(out);
      y[at] = xi > 0 ? cimag(wall) + cimag(out) / sting->squeeze : 0;
    }
  }
  return 0;
}

// Sets the recipe and boundaries of a grid whose cell counts are set. `slope` is the wall's.
static int sting_grid(double slope, Grid *grid) {
  StingGrid *sting = malloc(sizeof *sting);
  if (!sting) return FAILURE(ERROR_SYSTEM, "out of memory for the grid");
  // By transonic similarity (von Karman 1947), a slender body disturbs the flow to a distance of
  // about 1 / slope to the side of a cone, and its cube root on a wedge. Smaller factors would
  // align the cells better with the waves, but leave them so undamped that the residual stalls.
  const double squeeze = fmin(grid->axisymmetric ? 12 * slope : 2 * cbrt(slope), 1);
  *sting = (StingGrid){.ni = grid->ni,
                       .nj = grid->nj,
                       .shoulder = 5 * grid->ni / 8,
                       .slope = slope,
                       .squeeze = squeeze,
                       .turn = atan(squeeze * slope) / M_PI,
                       .reach = sqrt(grid->axisymmetric ? 8 : 20)};
  sting->scale = 1 / creal(map_between(sting, 0, 1));
  sting->xi_growth = geometric_growth(0.3 / (sting->reach - 1), 20);
  // Thin wall cells would let the flow separate from a blunt body's shoulder. But a slender cone's
  // must be thin compared with its radius.
  const double widest = fmin(fmax(slope / 4, 0.5), 1.5);
  const double first = grid->axisymmetric ? fmin(4 * squeeze * slope, widest) : widest;
  sting->eta_growth = geometric_growth(first / sting->reach, 20);
  grid->recipe = sting;
  grid->nodes = sting_nodes;
  grid->release = free;
  grid->sting.upper = (double)(grid->ni - sting->shoulder) / grid->ni;
  grid->sonic_farfield = true; // ten times as far changes a wedge's drag by under 1%
  grid->boundary[SIDE_I_MIN] = BOUNDARY_SYMMETRY;
  grid->boundary[SIDE_I_MAX] = BOUNDARY_FARFIELD;
  notes_add(grid->notes,
            "the free stream is nearly sonic, so the grid wraps the apex and reaches a far field, "
            "and the body continues from x = 1 to %.3g as a sting, which carries no force",
            creal(wall_at(sting, sting->reach)));
  if (slope < (grid->axisymmetric ? 0.12 : 0.007))
    notes_add(grid->notes,
              "warning: a body this slender leaves the flow almost sonic: its drag may be 10%% "
              "off, and its residual may stall; `ogive refine` measures the error");
  return 0;
}

// The grid of a wedge, or of a cone if the grid is axisymmetric.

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

// The map of a body made of the wedge, a parallel part, and the wedge reversed. Only its front
// quarter is used.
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

// Subsonic flow on the ramp is affected by the shoulder, and may push the shock off the apex. The
// grid then includes the axis ahead, and continues past the shoulder to where the flow is
// supersonic again.
static int bow_grid(Stream stream, double angle, Grid *grid) {
  const double height = tan(angle);
  const double length = fmax(0.5, height / 2);
  const double steepest = fmin(angle, detachment_angle(stream, grid));
  BowEnvelope bow = bow_envelope(stream, grid->axisymmetric, point(1, height), steepest, height);
  bow.vertex = fmin(bow.vertex, -0.25 * fmin(height, 1));
  grid->boundary[SIDE_I_MIN] = BOUNDARY_SYMMETRY;
  notes_add(grid->notes,
            "the flow behind the shock is not supersonic along x, so the grid wraps the apex, and "
            "the body continues from x = 1 to %.3g as a sting, which carries no force",
            1 + length);
  ConformalMap map;
  TRY(shouldered_map(height, length, &map));
  TRY(polar_grid(map, (PolarPlan){.first_turn = 0.5, .last_turn = 0.75, .bow = &bow}, grid));
  PointList wall;
  const int code = grid_line(grid, 0, 0, grid->ni + 1, &wall);
  if (code == 0) grid->sting = rear_part(&wall, 0, (Point[]){0, point(1, height)});
  points_release(&wall);
  return code;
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
  // Near Mach 1, a grid that followed a detached shock would have no supersonic outflow.
  if (shock == 0 && stream.mach < constants.shock_fitting_mach) return sting_grid(slope, grid);
  if (shock == 0) return bow_grid(stream, angle, grid);

  // A shock that crosses coarse rows ripples the wall's pressure, which a laminar boundary layer
  // magnifies.
  if (request->reynolds > 0) set_cells(request, 128, 256, grid);
  RampGrid *ramp = malloc(sizeof *ramp);
  if (!ramp) return FAILURE(ERROR_SYSTEM, "out of memory for the grid");
  *ramp = (RampGrid){grid->ni, grid->nj, slope, tan(shock) - slope, 0};
  // The flow around a slender cone varies over its own radius, which sets the wall cells.
  if (grid->axisymmetric) ramp->growth = geometric_growth(4 * slope / ramp->layer, 20);
  grid->recipe = ramp;
  grid->nodes = ramp_nodes;
  grid->release = free;
  return 0;
}
