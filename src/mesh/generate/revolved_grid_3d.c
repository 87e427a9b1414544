#include "mesh/generate/revolved_grid_3d.h"

#include "base/allocate.h"
#include "base/error.h"

#include <stdlib.h>

enum { DEFAULT_NK = 24 };

typedef struct {
  Grid meridian;
  int nk;
} RevolvedGrid3d;

// On the lee side the Mach lines lean away from the axis by the incidence. A slower stream's do so
// all round, and its stronger shocks stand further off too.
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

static int turn_boundaries(Boundaries *sides, int nk) {
  sides->cells[AXIS_K] = nk;
  for (Segment *at = sides->at; at < sides->at + sides->count; at++) {
    at->across = (NodeRange){0, nk};
    if (at->kind == BOUNDARY_INTERFACE) at->donor_across = at->across;
  }
  TRY(boundaries_set(sides, boundaries_whole_side(sides, SIDE_K_MIN), BOUNDARY_SYMMETRY));
  return boundaries_set(sides, boundaries_whole_side(sides, SIDE_K_MAX), BOUNDARY_SYMMETRY);
}

int revolved_grid_3d(const GridRequest *request, Grid *grid) {
  RevolvedGrid3d *self = NULL;
  TRY(ALLOCATE(1, &self));
  *self = (RevolvedGrid3d){*grid, request->nk > 0 ? request->nk : DEFAULT_NK};
  grid->recipe = self;
  grid->nodes = revolved_nodes_3d;
  grid->release = revolved_release_3d;
  grid->nk = self->nk;
  grid->axisymmetric = false;
  grid->revolved_3d = grid->half_model = true;
  grid->numbering = (Numbering){0};
  return turn_boundaries(&grid->boundaries, grid->nk);
}
