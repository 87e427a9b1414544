// Undoes what rounding did to the nodes of a 3D block's sides: those that are one point, on a
// seam, a cut or an axis, get the same bits.
#ifndef OGIVE_MESH_IMPORT_MENDS_3D_H
#define OGIVE_MESH_IMPORT_MENDS_3D_H

#include "mesh/import/file_sides.h"

typedef struct {
  size_t node; // its place in the file's block
  Position at;
} Mend;

// Only the nodes that change, in order.
typedef struct {
  size_t count;
  Mend *at;
} Mends;

// Mends the sides too. The caller frees mends->at, on failure as well.
int solid_mends_make(FileSides *sides, Mends *mends);
// NULL if the node is as the file has it.
const Position *solid_mends_find(const Mends *mends, const int extent[3], const int node[3]);

#endif
