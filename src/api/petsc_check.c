#include "api/petsc_check.h"

#include "api/petsc_rehearsal.h"
#include "base/error.h"
#include "case/finish.h"
#include "parallel/agree.h"

#include <petscsys.h>

static int refuse_value(const PetscOption *option) {
  const int code = FAILURE(ERROR_INPUT, "-%s: %s; see PETSc's manual for its values", option->name,
                           error_message());
  Suggestion suggestion = {.word = option->value};
  TRY(offer_registered_types(option->name, &suggestion));
  if (suggestion.best[0] == '\0' || strcmp(suggestion.best, option->value) == 0) return code;
  return FAILURE(ERROR_INPUT, "-%s: '%s' is unknown; did you mean %s?", option->name, option->value,
                 suggestion.best);
}

static int refuse_name(const PetscOption *const *options, int count) {
  const char *name = options[count - 1]->name;
  Suggestion suggestion = {.word = name};
  TRY(rehearse_near_names(options, count, &suggestion));
  petsc_option_suggest(&suggestion);
  if (suggestion.best[0] == '\0' || strcmp(suggestion.best, name) == 0)
    return FAILURE(ERROR_INPUT,
                   "-%s: unknown to PETSc's solvers as chosen; check its spelling, and the "
                   "-..._type that it belongs to",
                   name);
  return FAILURE(ERROR_INPUT, "-%s: unknown option; did you mean -%s?", name, suggestion.best);
}

// Checks the last of the options; those before it have passed.
static int check_last(const PetscOption *const *options, int count) {
  const PetscOption *option = options[count - 1];
  bool used = false;
  if (rehearse_options(options, count, &used) != 0) return refuse_value(option);
  if (!used) return refuse_name(options, count);
  if (option->value[0] != '\0' || !petsc_option_needs_value(option->name)) return 0;
  return FAILURE(ERROR_INPUT, "-%s: a value is missing; give it one", option->name);
}

// Options join one at a time, so that a fault is blamed on the right one. Types decide which others
// exist, and -ts_type decides on -ts_rk_type, so they go first, shortest first.
static int check_in_order(const PetscOptionList *given) {
  const PetscOption *joined[PETSC_OPTION_LIMIT];
  int count = 0;
  const size_t last = sizeof given->at->name;
  for (size_t turn = 1; turn <= last; turn++) {
    for (const PetscOption *option = given->at; option < given->at + given->count; option++) {
      const size_t own_turn = petsc_option_is_type(option->name) ? strlen(option->name) : last;
      if (own_turn != turn || petsc_option_is_read_late(option->name)) continue;
      joined[count++] = option;
      TRY(check_last(joined, count));
    }
  }
  return 0;
}

int petsc_check_options(MPI_Comm comm, const PetscOptionList *given) {
  if (given->count == 0) return 0;
  return agree_on_error(comm, is_root(comm) ? check_in_order(given) : 0);
}

int petsc_review_unlisted(const Case *c, Console console) {
  PetscInt count = 0;
  char **names = NULL, **values = NULL;
  Path kept = {""}, dropped = {""};
  PetscCall(PetscOptionsLeftGet(NULL, &count, &names, &values));
  for (PetscInt index = 0; index < count; index++) {
    const char *name = names[index];
    if (petsc_option_find(&c->petsc, name) != NULL || petsc_option_is_system(name) ||
        !petsc_option_claims(name))
      continue;
    Path *list = case_overrides_petsc(c, name) ? &dropped : &kept;
    *list = path_format("%s -%s", list->text, name);
  }
  PetscCall(PetscOptionsLeftRestore(NULL, &count, &names, &values));
  const char *sources = "from .petscrc, PETSC_OPTIONS or -options_file";
  if (kept.text[0] != '\0') console_say(console, "PETSc also takes%s, %s.", kept.text, sources);
  if (dropped.text[0] != '\0')
    console_say(console, "This case's own options win over%s, %s.", dropped.text, sources);
  char *rest = NULL;
  for (char *name = strtok_r(dropped.text, " ", &rest); name != NULL;
       name = strtok_r(NULL, " ", &rest))
    PetscCall(PetscOptionsClearValue(NULL, name));
  return 0;
}

int petsc_warn_of_unused(const PetscOptionList *given, Console console) {
  for (const PetscOption *option = given->at; option < given->at + given->count; option++) {
    bool used = false;
    TRY(petsc_has_read(option->name, &used));
    if (!used && !petsc_option_is_system(option->name))
      console_warn(console, "-%s had no effect: no solver in this run reads it", option->name);
  }
  return 0;
}
