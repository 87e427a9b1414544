// Turns a file's 3D block to be right-handed, with its main wall on jmin and k along the span.
#ifndef OGIVE_MESH_IMPORT_NUMBERING_3D_H
#define OGIVE_MESH_IMPORT_NUMBERING_3D_H

#include "mesh/core/numbering.h"
#include "mesh/import/file_sides.h"

// The result does not depend on how the file is numbered.
Numbering solid_numbering(const FileSides *sides);

#endif
