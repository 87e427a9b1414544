// A study's `discretization`: what its subcases share, with null where they differ.
#ifndef OGIVE_STUDY_DISCRETIZATION_H
#define OGIVE_STUDY_DISCRETIZATION_H

#include <jansson.h>
#include <mpi.h>

// Merges in one subcase's discretization. `*shared` starts as NULL, and the caller releases it.
int shared_discretization_add(json_t **shared, json_t *own);
// Collective. Merges what each rank has, which may be NULL, into the summary.
int shared_discretization_summarise(MPI_Comm comm, const json_t *shared, json_t *summary);

#endif
