// Binary Plot3D: Fortran records or a bare stream. Nothing in the file names its layout, so each
// is tried until one accounts for every byte.
#ifndef OGIVE_FORMATS_PLOT3D_BINARY_H
#define OGIVE_FORMATS_PLOT3D_BINARY_H

#include "formats/plot3d/file.h"

int plot3d_identify_binary(Plot3dFile *file);
double plot3d_binary_coordinate(const Plot3dFile *file, int axis, size_t node);
int32_t plot3d_binary_flag(const Plot3dFile *file, size_t node);

#endif
