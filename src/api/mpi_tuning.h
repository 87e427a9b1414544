// Tunes Open MPI's start-up and transports.
#ifndef OGIVE_API_MPI_TUNING_H
#define OGIVE_API_MPI_TUNING_H

// Sets variables that make Open MPI start sooner and exchange halos faster. It only chooses among
// what the site's and the user's settings leave open, and sets nothing if those cannot be read.
void mpi_tune(void);

#endif
