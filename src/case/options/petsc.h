// PETSc's options, and the checks on them that do not need PETSc to be running.
#ifndef OGIVE_CASE_OPTIONS_PETSC_H
#define OGIVE_CASE_OPTIONS_PETSC_H

#include "case/options/suggest.h"
#include "case/options/value.h"

#include <stdbool.h>

enum { PETSC_OPTION_LIMIT = 64 };

typedef struct {
  char name[64]; // without the dash
  char value[512];
  Origin origin;
} PetscOption;

typedef struct {
  PetscOption at[PETSC_OPTION_LIMIT];
  int count;
} PetscOptionList;

// Whether the name has the prefix of a PETSc option.
bool petsc_option_claims(const char *name);
// Whether PETSc reads this option as it starts or ends.
bool petsc_option_is_system(const char *name);
// Whether PETSc reads this option only as it starts or ends, or during a solve.
bool petsc_option_is_read_late(const char *name);
// Whether it chooses a kind of object, as -ksp_type does.
bool petsc_option_is_type(const char *name);
// Whether the name's ending marks an option that PETSc would silently ignore without a value.
bool petsc_option_needs_value(const char *name);
// Offers those options, and the most common others, as corrections of a misspelt name.
void petsc_option_suggest(Suggestion *suggestion);

const PetscOption *petsc_option_find(const PetscOptionList *list, const char *name);
// Refuses what PETSc would accept silently: nan, and integers that overflow. The message does not
// name the option.
int petsc_option_set(PetscOptionList *list, const char *name, const char *value, Origin origin);

#endif
