// What a grid file says of its boundaries beyond their kinds. Each thing that it says is either
// used or warned of.
#ifndef OGIVE_MESH_IMPORT_FILE_PATCHES_H
#define OGIVE_MESH_IMPORT_FILE_PATCHES_H

#include "mesh/core/grid_request.h"
#include "mesh/import/block_sides.h"

// Whether the conditions of a thin block make its inviscid flow vary along the span.
bool patches_need_3d(const FileBlock *thin);
// Once every face has its condition, gives it its data from the file.
void patches_apply(const GridRequest *request, BlockSides *sides, char notes[NOTES_SIZE]);

#endif
