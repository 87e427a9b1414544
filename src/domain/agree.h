#ifndef OGIVE_DOMAIN_AGREE_H
#define OGIVE_DOMAIN_AGREE_H

#include <mpi.h>

// Collective. If any rank's code is an error, every rank gets the first such rank's code and text.
int agree_on_error(MPI_Comm comm, int code);

#endif
