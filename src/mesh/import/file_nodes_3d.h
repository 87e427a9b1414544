// The nodes of a grid file's 3D block, as a grid asks for them.
#ifndef OGIVE_MESH_IMPORT_FILE_NODES_3D_H
#define OGIVE_MESH_IMPORT_FILE_NODES_3D_H

#include "mesh/core/structured_grid.h"
#include "mesh/import/mends_3d.h"
#include "mesh/import/topology_3d.h"

typedef struct {
  const NodeArray *array;
  Numbering numbering;
  Axes3d axes;
  Mends mends;
} FileBlock3d;

int file_nodes_3d(const FileBlock3d *solid, const NodeSelection *selection, double *x, double *y,
                  double *z);

#endif
