// From the settings of `ogive march` to a body, its stations and its mesh.
#ifndef OGIVE_RUN_MARCH_SETUP_H
#define OGIVE_RUN_MARCH_SETUP_H

#include "run/march/state.h"

// Collective. Makes the body, and resolves the settings and the stations.
int march_setup(MPI_Comm comm, MarchRun *self);
// Records what was resolved among the run's options.
int march_record_options(const MarchRun *self);
// The name of the scheme in use.
const char *march_scheme_name(const MarchRun *self);
CellCounts march_cells(const MarchRun *self);

#endif
