// How the program ends: one message and one exit code, however many ranks fail.
#ifndef OGIVE_CLI_REPORT_H
#define OGIVE_CLI_REPORT_H

#include <mpi.h>

// Prints the latest error unless `code` is 0, and returns the code.
int report_alone(int code);

// Makes a separate communicator for the report, which no failed operation can have disturbed.
int report_begin(MPI_Comm *comm);
// Collective, and frees the communicator: returns the first failing rank's code on all. If the
// other ranks never arrive, because they wait for this one elsewhere, it ends the whole job.
int report_together(MPI_Comm *comm, int code);
// Ends the job with `code` when MPI cannot be finalized. If the ranks just exited, MPICH's launcher
// would kill the slower ones and report that signal instead.
int report_without_finalizing(int code);

#endif
