// Turns a file's block to be right-handed, with its main wall, or the mirror facing it, on jmin.
#ifndef OGIVE_MESH_IMPORT_RENUMBER_H
#define OGIVE_MESH_IMPORT_RENUMBER_H

#include "mesh/core/numbering.h"
#include "mesh/import/file_sides.h"

// Of a plane. `tail` is the node of a ring's body that i is to start from.
Numbering renumber(const FileSides *sides, int tail);
// The sides' faces as the segments of the renumbered grid.
int renumber_boundaries(const FileSides *sides, const Numbering *numbering, Boundaries *boundaries);

#endif
