// A grid along the rays and rings of a conformal map: a whole O-grid, or a sector of one.
#ifndef OGIVE_MESH_GENERATE_2D_POLAR_GRID_H
#define OGIVE_MESH_GENERATE_2D_POLAR_GRID_H

#include "mesh/core/grid_request.h"
#include "mesh/core/structured_grid.h"
#include "mesh/generate/2d/bow_shock.h"
#include "mesh/generate/maps/conformal_map.h"

typedef struct {
  double first_turn, last_turn;
  double wall_aspect;     // the wall cells' height over their width
  double farfield;        // the outer ring's radius, used if `bow` is NULL
  const BowEnvelope *bow; // the outer boundary around a bow shock
} PolarPlan;

// Sets the recipe of a grid whose cell counts are set. Takes ownership of the map, even on failure.
int polar_grid(ConformalMap map, PolarPlan plan, Grid *grid);

// The whole O-grid of a conformal map, or the upper half of an axisymmetric one.

// The target ratio of height to width of the wall cells.
double wall_aspect(const GridRequest *request, const ConformalMap *map, const Grid *grid);
// The default far-field radius is 100 times `size`. Takes ownership of the map, even on failure.
int o_grid(const GridRequest *request, ConformalMap map, double size, Grid *grid);

#endif
