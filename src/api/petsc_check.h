// Checks PETSc's options before a run, on throw-away solvers.
#ifndef OGIVE_API_PETSC_CHECK_H
#define OGIVE_API_PETSC_CHECK_H

#include "case/fields.h"
#include "case/options/petsc.h"
#include "io/console.h"

// PETSc only warns of an option that nothing has read, and only after the run. These functions find
// a misspelt or malformed option before the run begins.

// Collective. Sets up throw-away solvers from the PETSc options, and refuses any option
// that they reject or that no PETSc solver knows.
int petsc_check_options(MPI_Comm comm, const PetscOptionList *given);
// Options can also come from .petscrc, PETSC_OPTIONS and -options_file. Drops those that would
// override the case's own, and tells the user of both kinds.
int petsc_review_unlisted(const Case *c, Console console);
// After the run: warns of valid options that none of its solvers read.
int petsc_warn_of_unused(const PetscOptionList *given, Console console);

#endif
