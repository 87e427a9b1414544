// The O-H grid of half a wing: an O-grid in each of a row of planes across the span. The wall is
// jmin up to the tip; beyond it jmin is a slit, whose two banks are joined.
//
// Each O-grid is Joukowski's round a flat plate, plus what the sections' own conformal grids differ
// from it by. That difference fades with distance, so neighbouring planes' grids stay alike far
// out, whatever their twist and thickness.
#ifndef OGIVE_MESH_GENERATE_WING_GRID_H
#define OGIVE_MESH_GENERATE_WING_GRID_H

#include "mesh/core/grid_request.h"

int wing_grid(const GridRequest *request, Grid *grid);

#endif
