// The coordinates in a Plot3D file, whether it is formatted or binary.
#ifndef OGIVE_FORMATS_PLOT3D_BLOCK_H
#define OGIVE_FORMATS_PLOT3D_BLOCK_H

#include "formats/parallel_read.h"
#include "formats/plot3d/file.h"

// Works out the layout from the header and the file's length.
int plot3d_identify(Plot3dFile *file, ParallelRead readers);
// One coordinate of a node, by its position in the block.
double plot3d_coordinate(const Plot3dFile *file, Plot3dCursor *cursor, int axis, size_t node);
// How many nodes have an IBLANK flag of 0.
size_t plot3d_holes(const Plot3dFile *file);

#endif
