// A run's grid or flow in other programs' formats. Collective; the root writes.
#ifndef OGIVE_RUN_EXPORT_H
#define OGIVE_RUN_EXPORT_H

#include "io/run_folder.h"

// Refuses a format that this build cannot write.
int export_admit(FileFormat format);
const char *export_grid_name(FileFormat format);
// `viscous` if the grid is made for viscous flow.
int export_grid(const RunFolder *folder, FileFormat format, const Grid *grid, bool viscous);
// The flow of the folder's solution.h5, which is on this grid.
int export_flow(const RunFolder *folder, FileFormat format, const Grid *grid);

#endif
