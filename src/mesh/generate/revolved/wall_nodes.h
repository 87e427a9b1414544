// The distribution of nodes along a body of revolution. They cluster where the wall bends, where it
// slopes and so carries drag, and at its corners. They spread out along the sting.
#ifndef OGIVE_MESH_GENERATE_REVOLVED_WALL_NODES_H
#define OGIVE_MESH_GENERATE_REVOLVED_WALL_NODES_H

#include "mesh/core/structured_grid.h"
#include "mesh/generate/revolved/contour_map.h"

// The foot of a line of constant xi.
typedef struct {
  double xi;
  Point wall; // on the contour itself
  Point miss; // from the map's own boundary to `wall`
} WallNode;

// Fills grid->ni + 1 nodes, and tells the grid which faces are the sting's.
int wall_nodes_place(const Contour *contour, const ContourMap *map, WallNode *nodes, Grid *grid);

#endif
