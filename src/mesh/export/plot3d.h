// Plot3D with a block count, at full precision, with the seam repeated.
#ifndef OGIVE_MESH_EXPORT_PLOT3D_H
#define OGIVE_MESH_EXPORT_PLOT3D_H

#include "mesh/core/structured_grid.h"
#include "mesh/export/cell_flow.h"

#include <stdio.h>

// Only the binary form, of Fortran records in this machine's byte order, tells its own layout to a
// reader such as ParaView.
typedef enum { PLOT3D_FORMATTED, PLOT3D_BINARY } Plot3dForm;

// Holds one slab of nodes at a time. `name` stands for the stream in messages. The caller closes
// the stream.
int plot3d_write(const Grid *grid, Plot3dForm form, FILE *stream, const char *name);
// A q file for that grid: at each node, the mean of the cells round it. The caller checks the
// stream.
int plot3d_write_flow(const Grid *grid, const CellFlow *flow, Plot3dForm form, FILE *stream);

#endif
