// What a grid file's 3D block holds, and the sizes that its forces refer to.
#ifndef OGIVE_MESH_IMPORT_PLACING_3D_H
#define OGIVE_MESH_IMPORT_PLACING_3D_H

#include "mesh/core/structured_grid.h"
#include "mesh/import/topology_3d.h"

// The grid has its nodes and boundaries. This tells a wing, another body, a section that is drawn
// out, and a duct, and sets the references, with a note.
int solid_place(const FileSides *sides, Span3d span, const ReferenceRequest *request, Grid *grid);

#endif
