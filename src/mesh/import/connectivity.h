// Pairs the faces of a block's sides into interfaces.
#ifndef OGIVE_MESH_IMPORT_CONNECTIVITY_H
#define OGIVE_MESH_IMPORT_CONNECTIVITY_H

#include "mesh/import/block_sides.h"

// From the nodes alone: marks the faces that have collapsed onto an axis, and pairs those that
// coincide across a seam or a cut. A cut makes a 2D block a C-grid.
int connect_coincident_faces(BlockSides *sides);
// After the listed conditions are set: separates the pairs that were named as something else, and
// pairs the faces that were named periodic, which must differ by one translation.
int connect_listed_faces(BlockSides *sides);

#endif
