// Parabolic coordinates w = xi + i eta, bent round the body by a Schwarz-Christoffel map. The axis
// ahead is xi = 0; the wall is eta = 0, with the shoulder at xi = 1.
#include "mesh/generate/sting_grid.h"

#include "base/error.h"
#include "base/notes.h"
#include "geometry/points.h"
#include "mesh/core/spacing.h"

#include <stdlib.h>

typedef struct {
  int ni, nj, shoulder;
  double slope;
  double squeeze;     // of y, before the map
  double turn, scale; // the squeezed body's half-angle over pi; the factor that makes its length 1
  double reach;       // of xi and eta
  double xi_growth, eta_growth;
} StingGrid;

// The integral of dz/dw = w^(1 - 2 turn) (w^2 - 1)^turn, by the midpoint rule crowded to both ends.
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

int sting_grid(double slope, Grid *grid) {
  StingGrid *sting = malloc(sizeof *sting);
  if (!sting) return FAILURE(ERROR_SYSTEM, "out of memory for the grid");
  // By transonic similarity (von Karman 1947), a slender body disturbs the stream to a distance of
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
  // must be thin beside its radius.
  const double widest = fmin(fmax(slope / 4, 0.5), 1.5);
  const double first = grid->axisymmetric ? fmin(4 * squeeze * slope, widest) : widest;
  sting->eta_growth = geometric_growth(first / sting->reach, 20);
  grid->recipe = sting;
  grid->nodes = sting_nodes;
  grid->release = free;
  grid->sonic_farfield = true; // ten times as far changes a wedge's drag by under 1%
  grid->boundary[SIDE_I_MIN] = BOUNDARY_SYMMETRY;
  grid->boundary[SIDE_I_MAX] = BOUNDARY_FARFIELD;
  notes_add(grid->notes,
            "the stream is nearly sonic, so the grid wraps the apex and reaches a far field, and "
            "the body runs on parallel to the stream from x = 1 to %.3g",
            creal(wall_at(sting, sting->reach)));
  if (slope < (grid->axisymmetric ? 0.12 : 0.007))
    notes_add(grid->notes,
              "warning: so slender a body leaves the flow almost sonic: its drag may be a tenth "
              "off, and its residual may stall; `ogive refine` measures the error");
  return 0;
}
