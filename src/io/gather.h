// Gathers whole arrays from the ranks' parts, for the library's caller. Both calls are collective.
#ifndef OGIVE_IO_GATHER_H
#define OGIVE_IO_GATHER_H

#include "base/arrays.h"
#include "io/checkpoint.h"

// Gives the root each dataset of /grid and /flow, as "field.x", "field.mach" and so on.
int gather_field(MPI_Comm comm, const Dataset *datasets, int count, Arrays *arrays);
// Gives every rank the root's arrays.
int gather_share(MPI_Comm comm, Arrays *arrays);

#endif
