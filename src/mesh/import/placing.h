// What the walls of an imported grid are: a section, a wing, another body or a duct; and so what
// its forces refer to. A grid is solved as it lies, so this also warns of one that lies oddly.
#ifndef OGIVE_MESH_IMPORT_PLACING_H
#define OGIVE_MESH_IMPORT_PLACING_H

#include "mesh/core/structured_grid.h"
#include "mesh/import/topology.h"

// What is measured on the nodes as the file has them, before they are snapped.
typedef struct {
  EndPlanes ends;
  PointList section; // the body's outline in the plane of the flow, as a loop; or no points
  double radius;     // the largest y of the walls
} BodyShape;

// The grid has its nodes and boundaries. Sets its references and what kind of body it holds, with
// notes. The caller releases shape->section, which a 3D block leaves to this function to fill.
int place_body(const BlockSides *sides, BodyShape *shape, const ReferenceRequest *request,
               Grid *grid);

#endif
