// Gives the faces of a block's sides their boundary conditions: as listed, or as the topology
// shows.
#ifndef OGIVE_MESH_IMPORT_CONDITIONS_H
#define OGIVE_MESH_IMPORT_CONDITIONS_H

#include "mesh/import/block_sides.h"

// An axis in the list of a 2D block sets *axisymmetric. A face that nothing tells about is left
// with CONDITION_NONE.
int conditions_assign(BlockSides *sides, const BoundaryList *list, bool *axisymmetric,
                      char notes[NOTES_SIZE]);

#endif
