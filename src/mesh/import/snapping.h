// Undoes what rounding did to the nodes of a block's sides. Nodes that are one point, on an
// interface or a collapsed face, get the same bits, and the axis of a 2D block gets y = 0.
#ifndef OGIVE_MESH_IMPORT_SNAPPING_H
#define OGIVE_MESH_IMPORT_SNAPPING_H

#include "mesh/import/block_sides.h"

typedef struct {
  size_t node; // its place in the block
  Position at;
} SnappedNode;

// The nodes that move, in order of place.
typedef struct {
  size_t count;
  SnappedNode *at;
} SnappedNodes;

// Moves the nodes of the sides, and lists them. The caller frees snapped->at, on failure too.
int snap_sides(BlockSides *sides, bool axisymmetric, SnappedNodes *snapped);
// Replaces those that are among some nodes just read by block_read.
void snap_selection(const SnappedNodes *snapped, const FileBlock *block,
                    const BlockSelection *selection, double *const *xyz);

#endif
