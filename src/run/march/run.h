// ogive march: marches from station to station, and writes checkpoints.
#ifndef OGIVE_RUN_MARCH_RUN_H
#define OGIVE_RUN_MARCH_RUN_H

#include "case/settings.h"

// Collective; returns as run_execute does.
int march_run(MPI_Comm comm, const MarchRunSettings *settings, json_t **summary);

#endif
