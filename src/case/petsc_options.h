// PETSc's options, as far as they can be judged without starting PETSc.
#ifndef OGIVE_CASE_PETSC_OPTIONS_H
#define OGIVE_CASE_PETSC_OPTIONS_H

#include "case/case.h"
#include "case/suggest.h"

// Whether the name begins as one of PETSc's does.
bool petsc_option_claims(const char *name);
// Whether PETSc reads this option as it starts or ends.
bool petsc_option_is_system(const char *name);
// Whether it is such an option, or one that is read only during a solve.
bool petsc_option_is_read_late(const char *name);
// Offers those options, and the most used of the others.
void petsc_option_suggest(Suggestion *suggestion);

const PetscOption *petsc_option_find(const Case *c, const char *name);
// Refuses what PETSc would let pass: nan, and integers that overflow. The message does not name
// the option.
int petsc_option_set(Case *c, const char *name, const char *value, Origin origin);

#endif
