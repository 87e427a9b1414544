// Formatted Plot3D: free-format numbers as Fortran's list-directed output writes them.
#ifndef OGIVE_FORMATS_PLOT3D_FORMATTED_H
#define OGIVE_FORMATS_PLOT3D_FORMATTED_H

#include "formats/parallel_read.h"
#include "formats/plot3d/file.h"

int plot3d_identify_formatted(Plot3dFile *file, ParallelRead readers);
double plot3d_formatted_value(const Plot3dFile *file, Plot3dCursor *cursor, size_t index);

#endif
