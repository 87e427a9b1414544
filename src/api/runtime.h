// Starting and ending MPI and PETSc, for the program and for the library's callers.
#ifndef OGIVE_API_RUNTIME_H
#define OGIVE_API_RUNTIME_H

#include "case/options/petsc.h"

#include <mpi.h>

// Starts MPI. If it is already running, this only tunes its file I/O, and only if Ogive started it.
int runtime_start_mpi(bool uses_files);
// Starts PETSc with the given options, and optionally those of .petscrc. PETSc must not be running.
// Starting and ending it are collective over `world`.
int runtime_start_petsc(MPI_Comm world, const PetscOptionList *given, bool reads_user_files);
// Ends only what was started here.
int runtime_end_petsc(void);
int runtime_end_mpi(void);

// Between these, a PETSc error prints nothing and leaves its text for error_message.
int runtime_capture_petsc_errors(void);
// Ends the capture, and converts a code that may be PETSc's into one of Ogive's.
int runtime_release_petsc_errors(const PetscOptionList *given, int code);

#endif
