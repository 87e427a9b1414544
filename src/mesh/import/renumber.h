// Renumbers a file's block to be right-handed, with its main wall on jmin and k along the span.
#ifndef OGIVE_MESH_IMPORT_RENUMBER_H
#define OGIVE_MESH_IMPORT_RENUMBER_H

#include "mesh/core/numbering.h"
#include "mesh/import/block_sides.h"

// The grid that results does not depend on how the file is numbered.
Numbering renumber(const BlockSides *sides);
// Gathers the faces of the sides into the segments of the renumbered grid.
int renumber_boundaries(const BlockSides *sides, const Numbering *numbering,
                        Boundaries *boundaries);

#endif
