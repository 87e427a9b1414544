// The O-H grid of half a wing: an O-grid in each of a row of planes across the span. The wall is
// jmin up to the tip. Beyond it jmin is a slit, whose upper and lower sides form an interface.
// Each O-grid is Joukowski's grid around a flat plate, plus the difference between that and the
// sections' own conformal grids. The difference fades with distance, so neighbouring planes' grids
// stay alike far out, whatever their twist and thickness.
#ifndef OGIVE_MESH_GENERATE_WING_WING_GRID_H
#define OGIVE_MESH_GENERATE_WING_WING_GRID_H

#include "mesh/core/grid_request.h"

int wing_grid(const GridRequest *request, Grid *grid);

#endif
