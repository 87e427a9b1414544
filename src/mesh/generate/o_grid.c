#include "mesh/generate/o_grid.h"

#include "mesh/generate/polar_grid.h"

// Square wall cells would leave a bow shock's layer only a few cells deep. They are flattened
// until it holds 16 of a grid of 256 round, within limits, and whatever the cell counts are.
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
