// The limits on the size of a grid, whether it is read or generated.
#ifndef OGIVE_FORMATS_GRID_LIMITS_H
#define OGIVE_FORMATS_GRID_LIMITS_H

enum { GRID_MIN_CELLS = 4, GRID_MAX_CELLS = 65536 }; // along an index
enum { CELL_LIMIT = 1 << 28 }; // in all: five values a cell must fit 32-bit indices
enum { GRID_MAX_PLANES = 17 }; // of a 3D block that stands for a 2D one

// The index of a block that its few planes are stacked along; -1 if it is thin along none.
int block_thin_index(const int extent[3]);
// Refuses a block that is too small or too large for a 3D grid.
int block_check_3d(const char *path, const int extent[3]);

#endif
