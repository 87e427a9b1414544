#include "mesh/generate/2d/ellipse_grid.h"

#include "base/error.h"
#include "base/notes.h"
#include "mesh/generate/2d/polar_grid.h"
#include "mesh/generate/maps/ellipse_map.h"

static int forebody_grid(const GridRequest *request, double thickness, Grid *grid) {
  Stream stream;
  TRY(supersonic_stream(request, "-domain forebody", &stream));
  if (stream.mach < 1.01)
    return FAILURE(ERROR_INPUT,
                   "-domain forebody: at Mach %.10g the bow shock stands too far off for the grid "
                   "to contain it; use -domain full, or -mach 1.01 or more",
                   stream.mach);
  if (stream.mach < FOREBODY_LEAST_RELIABLE_MACH)
    notes_add(grid->notes, "warning: this close to Mach 1 the grid barely contains the bow shock, "
                           "and the residual may stall; compare with -domain full");
  const double angle = exact_wedge_limit(stream);
  const double phase = atan2(thickness, tan(angle)); // where the wall has that slope
  const Point shoulder = point((1 - cos(phase)) / 2, thickness * sin(phase) / 2);
  BowEnvelope bow = bow_envelope(stream, grid->axisymmetric, shoulder, angle, thickness);
  // A slender ellipse keeps pushing the shock outward well behind its nose.
  if (thickness < 1)
    bow_widen(&bow, point(0.5, 0.6 * bow.slope + pow(thickness, 0.9) * (2.2 - thickness)));
  grid->boundary[SIDE_I_MAX] = BOUNDARY_OUTFLOW;
  if (!grid->axisymmetric) grid->boundary[SIDE_I_MIN] = BOUNDARY_OUTFLOW;
  set_cells(request, grid->axisymmetric ? 64 : 128, 64, grid);
  ConformalMap map;
  TRY(ellipse_map(thickness, &map));
  return polar_grid(
      map,
      (PolarPlan){.first_turn = grid->axisymmetric ? 0.5 : 0.25, .last_turn = 0.75, .bow = &bow},
      grid);
}

int ellipse_grid(const GridRequest *request, double thickness, Grid *grid) {
  if (!(thickness >= 1e-3 && thickness <= 1e3))
    return FAILURE(ERROR_INPUT, "-thickness %g is outside 0.001 to 1000", thickness);
  grid->sharp_trailing_edge = false;
  if (grid->axisymmetric) {
    grid->boundary[SIDE_I_MIN] = grid->boundary[SIDE_I_MAX] = BOUNDARY_SYMMETRY;
    grid->reference_area = M_PI / 4 * thickness * thickness;
  }
  if (request->forebody) return forebody_grid(request, thickness, grid);
  ConformalMap map;
  TRY(ellipse_map(thickness, &map));
  return o_grid(request, map, fmax(1, thickness), grid);
}
