// A grid along the rays and rings of a conformal map: a whole O-grid, or a sector of one.
#ifndef OGIVE_MESH_GENERATE_POLAR_GRID_H
#define OGIVE_MESH_GENERATE_POLAR_GRID_H

#include "mesh/core/structured_grid.h"
#include "mesh/generate/bow_shock.h"
#include "mesh/generate/conformal_map.h"

typedef struct {
  double first_turn, last_turn;
  double wall_aspect;     // the wall cells' height over their width
  double farfield;        // the outer ring's radius, unless
  const BowEnvelope *bow; // this bounds the grid instead
} PolarPlan;

// Gives its recipe to a grid whose cell counts are set. Takes the map over, on failure too.
int polar_grid(ConformalMap map, PolarPlan plan, Grid *grid);

#endif
