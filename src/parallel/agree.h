#ifndef OGIVE_PARALLEL_AGREE_H
#define OGIVE_PARALLEL_AGREE_H

#include <mpi.h>
#include <stdbool.h>

// Collective. If any rank's code is an error, every rank gets the first such rank's code and text.
int agree_on_error(MPI_Comm comm, int code);

// A barrier at which a rank whose `code` is an error waits only ten seconds, since the others may
// be waiting for it elsewhere. The communicator must be one that nothing else uses.
bool agree_to_finish(MPI_Comm comm, int code);

#endif
