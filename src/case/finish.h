#ifndef OGIVE_CASE_FINISH_H
#define OGIVE_CASE_FINISH_H

#include "case/fields.h"

// Call once all options are set. Refuses options that conflict, and fills in the defaults that
// depend on other options.
int case_finish(Case *c);
// Whether the case gives an option of Ogive that this option of PETSc would undo.
bool case_overrides_petsc(const Case *c, const char *petsc_name);

#endif
