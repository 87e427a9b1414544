// ogive refine: solves one flow on nested grids, coarsest first, and extrapolates its forces.
#ifndef OGIVE_STUDY_REFINE_H
#define OGIVE_STUDY_REFINE_H

#include "case/settings.h"

// Collective; returns as run_execute does.
int refine_run(MPI_Comm comm, const RefineSettings *settings, json_t **summary);

#endif
