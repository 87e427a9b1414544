#include "mesh/generate/2d/polar_grid.h"

#include "base/error.h"
#include "base/roots.h"
#include "mesh/core/spacing.h"
#include "mesh/generate/pins.h"

#include <stdlib.h>

typedef struct {
  ConformalMap map;
  int ni, nj;
  bool periodic;
  bool mirrored; // the lower half is the upper's image
  Pins pins;
  double growth;   // the spacing in height goes as exp(growth j / nj)
  BowEnvelope bow; // zeros on an O-grid
  double outer[];  // height of the last node on each ray
} PolarGrid;

static double turn_of(const PolarGrid *polar, int i) {
  return polar->mirrored && 2 * i == polar->ni ? 0.5 : pins_place(&polar->pins, i);
}

// The growth rate of the ring spacing. The rings are uniform in height, unless that would make the
// wall cells taller than the target.
static double radial_growth(const PolarGrid *polar, PolarPlan plan, double outer) {
  const double square = 2 * M_PI * (plan.last_turn - plan.first_turn) * polar->nj / polar->ni;
  return geometric_growth(plan.wall_aspect * square / outer, 5);
}

// Line i of a mirrored grid's upper half, or of any other grid.
static void line_points(const PolarGrid *polar, int i, int count, const double *heights,
                        Point *points) {
  const double turn = turn_of(polar, i);
  polar->map.ray(polar->map.shape, turn, count, heights, points);
  if (polar->bow.sweep == 0) return;
  Point foot = 0;
  polar->map.ray(polar->map.shape, turn, 1, &(double){0}, &foot);
  const double share = pow(4 * (turn - 0.5), 2); // 0 at the nose, and 1 at the outflow boundary
  for (int k = 0; k < count; k++)
    points[k] += share * bow_exit_shift(&polar->bow, distance(points[k], foot));
}

typedef struct {
  const PolarGrid *polar;
  int i;
} Line;

static double line_clearance(double height, const void *context) {
  const Line *line = context;
  Point at = 0;
  line_points(line->polar, line->i, 1, &height, &at);
  return bow_distance(&line->polar->bow, at);
}

static double bow_height(const PolarGrid *polar, int i) {
  const Line line = {polar, i};
  double beyond = 0.125;
  while (beyond < 64 && line_clearance(beyond, &line) < 0) beyond *= 2;
  return root_between(line_clearance, &line, 0, beyond);
}

static int polar_nodes(const void *recipe, const NodeSelection *selection, double *const *xyz) {
  double *x = xyz[0], *y = xyz[1];
  const PolarGrid *polar = recipe;
  const int count = selection->count[AXIS_J];
  double *fractions = malloc(2 * ((size_t)count + 1) * sizeof *fractions);
  Point *points = malloc(((size_t)count + 1) * sizeof *points);
  const int code = fractions && points ? 0 : FAILURE(ERROR_SYSTEM, "out of memory for the grid");
  for (int b = 0; b < count && code == 0; b++)
    fractions[b] = geometric_fraction(polar->growth, selected_row(selection, b) / polar->nj);
  for (int a = 0; a < selection->count[AXIS_I] && code == 0; a++) {
    int i = polar->periodic && selection->at[AXIS_I][a] == 0 ? polar->ni : selection->at[AXIS_I][a];
    const bool below = polar->mirrored && 2 * i < polar->ni;
    if (below) i = polar->ni - i;
    const double turn = turn_of(polar, i);
    const bool on_axis = polar->map.symmetric && (turn == 0.5 || turn == 1);
    double *heights = fractions + count;
    for (int b = 0; b < count; b++) heights[b] = fractions[b] * polar->outer[i];
    line_points(polar, i, count, heights, points);
    for (int b = 0; b < count; b++) {
      const size_t at = (size_t)b * (size_t)selection->count[AXIS_I] + (size_t)a;
      x[at] = creal(points[b]);
      y[at] = on_axis ? 0 : (below ? -cimag(points[b]) : cimag(points[b]));
    }
  }
  free(fractions);
  free(points);
  return code;
}

static void polar_release(void *recipe) {
  free(((PolarGrid *)recipe)->map.shape);
  free(recipe);
}

int polar_grid(ConformalMap map, PolarPlan plan, Grid *grid) {
  PolarGrid *polar = malloc(sizeof *polar + ((size_t)grid->ni + 1) * sizeof *polar->outer);
  if (!polar) {
    free(map.shape);
    return FAILURE(ERROR_SYSTEM, "out of memory for the grid");
  }
  *polar = (PolarGrid){.map = map,
                       .ni = grid->ni,
                       .nj = grid->nj,
                       .periodic = plan.last_turn - plan.first_turn == 1,
                       .mirrored = map.symmetric && plan.first_turn + plan.last_turn == 1};
  grid->recipe = polar;
  grid->nodes = polar_nodes;
  grid->release = polar_release;
  pins_choose((PinPlan){grid->ni, plan.first_turn, plan.last_turn, map.corner_count, map.corners,
                        .mirrored = polar->mirrored},
              &polar->pins, grid->notes);
  if (plan.bow) {
    polar->bow = *plan.bow;
    for (int i = 0; i <= grid->ni; i++) polar->outer[i] = bow_height(polar, i);
    return 0;
  }
  if (!(plan.farfield >= 3 * map.radius && plan.farfield <= 1e9))
    return FAILURE(ERROR_INPUT, "-farfield %g: the outer radius for this body must be %.3g to 1e9",
                   plan.farfield, 3 * map.radius);
  grid->farfield = plan.farfield;
  const double outer = log(plan.farfield / map.radius);
  for (int i = 0; i <= grid->ni; i++) polar->outer[i] = outer;
  polar->growth = radial_growth(polar, plan, outer);
  return 0;
}

// Square wall cells would leave the shock layer only a few cells deep. They are flattened, within
// limits, until it would span 16 cells on a grid with 256 around. The ratio does not depend on the
// actual cell counts.
double wall_aspect(const GridRequest *request, const ConformalMap *map, const Grid *grid) {
  if (!(request->mach > 1)) return 1;
  const double layer =
      bow_stand_off(requested_stream(request), grid->axisymmetric) * map->bluntness;
  const double flattest = fmax(0.25, 1 / (request->mach * request->mach));
  return fmin(1, fmax(flattest, layer / (16 * 2 * M_PI / 256)));
}

int o_grid(const GridRequest *request, ConformalMap map, double size, Grid *grid) {
  set_cells(request, grid->axisymmetric ? 128 : 256, 128, grid);
  const PolarPlan plan = {.first_turn = grid->axisymmetric ? 0.5 : 0,
                          .last_turn = 1,
                          .wall_aspect = wall_aspect(request, &map, grid),
                          .farfield = request->farfield == 0 ? 100 * size : request->farfield};
  return polar_grid(map, plan, grid);
}
