// A grid as one zone of CGNS, HDF5 inside, with its boundaries and interfaces, and a flow if there
// is one.
#ifndef OGIVE_MESH_EXPORT_CGNS_H
#define OGIVE_MESH_EXPORT_CGNS_H

#include "mesh/core/structured_grid.h"
#include "mesh/export/cell_flow.h"

// Refuses, before any work is done, if this build cannot write it.
int cgns_write_admit(void);
// `flow` may be NULL. Unless `viscous`, walls are of the general type, which a reader takes as
// no-slip or not to suit its equations. `name` stands for the path in messages.
int cgns_write(const Grid *grid, const CellFlow *flow, bool viscous, const char *path,
               const char *name);

#endif
