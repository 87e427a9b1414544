// The nodes of a single structured block, whatever the format of its file.
#ifndef OGIVE_FORMATS_NODE_ARRAY_H
#define OGIVE_FORMATS_NODE_ARRAY_H

#include "formats/cgns/zone.h"
#include "formats/parallel_read.h"
#include "formats/plot3d/file.h"

typedef struct {
  Plot3dFile file; // the bytes; and their layout, if they are Plot3D
  CgnsZone zone;   // zero unless they are CGNS
  CgnsTree tree;   // open if the zone's nodes stay in the file
  const char *path;
  bool recognised;           // it is a grid, though perhaps a damaged or unsupported one
  const char *format, *form; // in words, for the user
  int rank;                  // coordinates of a node: 2 or 3
  int extent[3];             // nodes along each index
} NodeArray;

// Loads the file, whatever its format. On failure too, the array must be closed.
int node_array_open(const char *path, NodeArray *array);
// Recognises the format, and finds the block in the file.
int node_array_identify(NodeArray *array, ParallelRead readers);
// One coordinate of a node, by its position in a block that is Plot3D or thin.
double node_array_coordinate(const NodeArray *array, Plot3dCursor *cursor, int axis, size_t node);
// One coordinate of some nodes of any block.
int node_array_select(const NodeArray *array, int axis, const BlockSelection *selection,
                      double *values);
// How many nodes the file blanks out.
size_t node_array_holes(const NodeArray *array);
void node_array_close(NodeArray *array);

#endif
