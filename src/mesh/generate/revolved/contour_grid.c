#include "mesh/generate/revolved/contour_grid.h"

#include "base/allocate.h"
#include "base/error.h"
#include "mesh/generate/revolved/shock_envelope.h"
#include "mesh/generate/revolved/wall_nodes.h"
#include "physics/constants.h"

#include <stdlib.h>

static const double tip_width = 0.1; // in xi

// A node's height is eta, or sinh(eta) on a closed map. It grows as the square root of the
// distance.
typedef struct {
  ContourMap map;
  int ni, nj;
  double knee;         // the spacing is proportional to the height plus this
  double tip_thinning; // of the wall cells, at the tip
  WallNode *feet;
  double *outer; // the height of each line's last node
} ContourGrid;

// Towards a far field the grid lines spread out evenly, since thin cells there stall multigrid.
static Point coordinates(const ContourGrid *self, int i, double height) {
  const double xi = self->feet[i].xi;
  if (!self->map.closed) return point(xi, height);
  const double even = height * height / (height * height + 0.3);
  return point(xi + even * (M_PI / 2 * i / self->ni - xi), asinh(height));
}

// An even function of xi, so that the rows cross the axis at right angles. A slant there would cost
// an order of accuracy.
static double knee_of(const ContourGrid *self, int i) {
  const double out = self->feet[i].xi / tip_width;
  return self->knee * (out * out + self->tip_thinning) / (out * out + 1);
}

static int contour_nodes(const void *recipe, const NodeSelection *selection, double *const *xyz) {
  double *x = xyz[0], *y = xyz[1];
  const ContourGrid *self = recipe;
  Point *row = NULL;
  TRY(ALLOCATE(selection->count[AXIS_I], &row));
  for (int b = 0; b < selection->count[AXIS_J]; b++) {
    const double j = selected_row(selection, b);
    for (int a = 0; a < selection->count[AXIS_I]; a++) {
      const int i = selection->at[AXIS_I][a];
      const double knee = knee_of(self, i), span = log1p(self->outer[i] / knee);
      row[a] = coordinates(self, i, knee * expm1(span * j / self->nj));
    }
    if (j > 0) contour_map_apply(&self->map, selection->count[AXIS_I], row);
    for (int a = 0; a < selection->count[AXIS_I]; a++) {
      const int i = selection->at[AXIS_I][a];
      const Point node = j > 0 ? row[a] + self->feet[i].miss : self->feet[i].wall;
      *x++ = creal(node);
      const bool level = i == 0 || (self->map.closed && i == self->ni);
      *y++ = cimag(level ? self->feet[i].wall : node);
    }
  }
  free(row);
  return 0;
}

static void contour_grid_release(void *recipe) {
  ContourGrid *self = recipe;
  contour_map_release(&self->map);
  free(self->feet);
  free(self->outer);
  free(self);
}

// The height at which the axis is this far ahead of the nose. Far out, distance goes as its square.
static double far_height(const ContourGrid *self, double farfield) {
  double height = 1;
  for (int pass = 0; pass < 12; pass++) {
    Point at = coordinates(self, 0, height);
    contour_map_apply(&self->map, 1, &at);
    height *= sqrt(farfield / cabs(at));
  }
  return height;
}

// Brings each line's outer end in to the shock envelope, by bisecting the logarithm of its height
// on all lines together.
static int fit_to_shock(const Contour *contour, Stream stream, ContourGrid *self) {
  ShockEnvelope envelope;
  TRY(shock_envelope_create(contour, stream, &envelope));
  Point *ends = NULL;
  TRY(ALLOCATE(self->ni + 1, &ends));
  for (int pass = 0; pass < 18; pass++) {
    const double factor = exp(-ldexp(8, -pass));
    for (int i = 0; i <= self->ni; i++) ends[i] = coordinates(self, i, factor * self->outer[i]);
    contour_map_apply(&self->map, self->ni + 1, ends);
    for (int i = 0; i <= self->ni; i++)
      if (!shock_envelope_contains(&envelope, ends[i])) self->outer[i] *= factor;
  }
  for (int i = 0; i <= self->ni; i++)
    self->outer[i] *= 1.12; // a captured shock is a few cells thick
  free(ends);
  return 0;
}

// Whether the outer boundary follows the shock. Nearer Mach 1 the shocks stand so far off that a
// far field is as good, and its fan of lines suits the wake of a closed tail better.
static bool follows_shock(const GridRequest *request, const Contour *contour) {
  return request->farfield == 0 &&
         request->mach >= (cimag(contour_end(contour).at) > 0
                               ? constants.shock_fitting_mach
                               : constants.closed_tail_shock_fitting_mach);
}

// A small round tip needs thin cells, which a grid that follows the shock already has. At a small
// flat tip they would only resolve a separation bubble that never converges.
static double tip_thinning(const ContourMap *map) {
  for (const WallAnchor *s = map->anchors; s < map->anchors + map->base && s->xi < 2 * tip_width;
       s++)
    if (s->corner < -0.5) return 1;
  return map->closed ? 0.3 : 1;
}

// A sting long enough for the wake to close, and the flow to become supersonic, well before its
// end.
static double supersonic_sting(const Contour *contour, double mach) {
  return (creal(contour_end(contour).at) / 4 + 5 * contour->radius) * (1 + 2 / (mach * mach - 1));
}

// With a far field the lines fan out around the body, and the last of them lies along the sting.
// This is the length of sting that is on the jmin wall before that.
static double wall_of_sting(const Contour *contour) {
  const Point end = contour_end(contour).at;
  return cimag(end) > 0 ? creal(end) / 4 + 2 * contour->radius : 0;
}

int contour_grid(const GridRequest *request, const Contour *contour, Grid *grid) {
  const ContourPoint end = contour_end(contour);
  const double size = fmax(creal(end.at), 2 * contour->radius);
  const double farfield = request->farfield > 0 ? request->farfield : 100 * size;
  if (farfield < 1.5 * size)
    return FAILURE(ERROR_INPUT, "-farfield: the outer radius for this body must be at least %.3g",
                   1.5 * size);
  const bool fitted = follows_shock(request, contour);
  // A nose that is shorter than its radius has a thin shock layer.
  const bool wide = fitted && creal(end.at) < contour->radius;
  set_cells(request, 192, wide ? 160 : 96, grid);
  grid->boundary[SIDE_I_MIN] = BOUNDARY_SYMMETRY;
  grid->boundary[SIDE_I_MAX] = fitted ? BOUNDARY_FARFIELD : BOUNDARY_SYMMETRY;
  grid->farfield = fitted ? 0 : farfield;

  ContourGrid *self = NULL;
  TRY(ALLOCATE(1, &self));
  *self = (ContourGrid){.ni = grid->ni, .nj = grid->nj, .knee = 0.5 * contour->radius / end.arc};
  grid->recipe = self;
  grid->nodes = contour_nodes;
  grid->release = contour_grid_release;
  TRY(ALLOCATE(grid->ni + 1, &self->feet));
  TRY(ALLOCATE(grid->ni + 1, &self->outer));
  const double sting = fitted ? supersonic_sting(contour, request->mach) : wall_of_sting(contour);
  TRY(contour_map_create(contour, sting, fitted ? 0 : farfield, &self->map));
  self->knee *= self->map.anchors[self->map.base].xi;
  self->tip_thinning = tip_thinning(&self->map);
  TRY(wall_nodes_place(contour, &self->map, self->feet, grid));
  const double far = far_height(self, farfield);
  for (int i = 0; i <= grid->ni; i++) self->outer[i] = far;
  return fitted ? fit_to_shock(contour, requested_stream(request), self) : 0;
}
