// The grid of an ellipse, whole or ahead of its shoulder.
#ifndef OGIVE_MESH_GENERATE_2D_ELLIPSE_GRID_H
#define OGIVE_MESH_GENERATE_2D_ELLIPSE_GRID_H

#include "mesh/core/grid_request.h"

// Below this Mach number a forebody's grid barely contains its bow shock.
#define FOREBODY_LEAST_RELIABLE_MACH 1.05

// A cylinder is the ellipse of thickness 1, and a sphere is its axisymmetric form.
int ellipse_grid(const GridRequest *request, double thickness, Grid *grid);

#endif
