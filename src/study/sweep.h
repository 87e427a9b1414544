// ogive sweep: one run for each Mach number, angle of attack and flap deflection. The ranks form
// groups, which take the points in turn, so that the hard points are spread evenly.
#ifndef OGIVE_STUDY_SWEEP_H
#define OGIVE_STUDY_SWEEP_H

#include "case/settings.h"

// Collective; returns as run_execute does.
int sweep_run(MPI_Comm comm, const SweepSettings *settings, json_t **summary);

#endif
