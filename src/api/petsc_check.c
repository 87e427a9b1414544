#include "api/petsc_check.h"

#include "base/allocate.h"
#include "base/error.h"
#include "base/path.h"
#include "case/finish.h"
#include "parallel/agree.h"

#include <petscdmda.h>
#include <petscsys.h>
#include <petscts.h>
#include <strings.h>

// A "rehearsal" sets up throw-away PETSc solvers, only to learn which options they read.

enum { NAMES_AT_ONCE = 256 }; // older PETSc holds 512 options in all

typedef struct {
  char text[SUGGESTION_SIZE + 2];
  bool used;
} Name;

// The part of a name before ksp_, pc_ or snes_, as in sub_pc_type.
static int prefix_length(const char *name) {
  static const char *const objects[] = {"ksp_", "pc_", "snes_"};
  for (const char *word = name; word != NULL; word = strchr(word, '_')) {
    word += *word == '_';
    for (size_t index = 0; index < sizeof objects / sizeof *objects; index++)
      if (strncmp(word, objects[index], strlen(objects[index])) == 0) return (int)(word - name);
  }
  return 0;
}

typedef struct {
  DM dm;
  Mat matrix;
  TS ts;
  SNES snes;
} Solvers;

static int set_up(Solvers *solvers, const char *name, PCType preconditioner) {
  MPI_Comm self = PETSC_COMM_SELF;
  PetscCall(DMDACreate2d(self, DM_BOUNDARY_NONE, DM_BOUNDARY_NONE, DMDA_STENCIL_STAR, 4, 4, 1, 1, 1,
                         1, NULL, NULL, &solvers->dm));
  PetscCall(DMSetFromOptions(solvers->dm));
  PetscCall(MatCreate(self, &solvers->matrix));
  PetscCall(MatSetSizes(solvers->matrix, 4, 4, 4, 4));
  PetscCall(MatSetFromOptions(solvers->matrix));

  KSP ksp = NULL;
  PC pc = NULL;
  const Path prefix = path_format("%.*s", prefix_length(name), name);
  PetscCall(SNESCreate(self, &solvers->snes));
  if (prefix.text[0] != '\0') PetscCall(SNESSetOptionsPrefix(solvers->snes, prefix.text));
  PetscCall(SNESGetKSP(solvers->snes, &ksp));
  PetscCall(KSPGetPC(ksp, &pc));
  PetscCall(PCSetType(pc, preconditioner));
  PetscCall(SNESSetFromOptions(solvers->snes));

  PetscCall(TSCreate(self, &solvers->ts));
  return TSSetFromOptions(solvers->ts);
}

// Preconditioners differ in the options they read, so each that a solver may default to is tried.
static int set_up_each(const char *name) {
  static const PCType preconditioners[] = {PCILU, PCASM, PCBJACOBI, NULL};
  for (const PCType *type = preconditioners; *type != NULL; type++) {
    Solvers solvers = {0};
    const int code = set_up(&solvers, name, *type);
    PetscCall(SNESDestroy(&solvers.snes));
    PetscCall(TSDestroy(&solvers.ts));
    PetscCall(MatDestroy(&solvers.matrix));
    PetscCall(DMDestroy(&solvers.dm));
    TRY(code);
  }
  return 0;
}

// Not PetscOptionsUsed: PETSc reads an option that it has renamed by moving it to the new name.
// Whether PETSc has read an option that was set.
static int petsc_has_read(const char *name, bool *read) {
  PetscInt count = 0;
  char **names = NULL, **values = NULL;
  PetscCall(PetscOptionsLeftGet(NULL, &count, &names, &values));
  *read = true;
  for (PetscInt index = 0; index < count; index++)
    if (strcasecmp(names[index], name) == 0) *read = false;
  return PetscOptionsLeftRestore(NULL, &count, &names, &values);
}

// Each of `names` is set with no value, unless one of the options sets it.
static int mark_used(const PetscOption *const *options, int count, Name *names, int name_count) {
  PetscCall(PetscOptionsSetValue(NULL, "-options_suppress_deprecated_warnings", NULL));
  for (int k = 0; k < name_count; k++)
    PetscCall(PetscOptionsSetValue(NULL, path_format("-%s", names[k].text).text, NULL));
  for (int k = 0; k < count; k++)
    PetscCall(PetscOptionsSetValue(NULL, path_format("-%s", options[k]->name).text,
                                   options[k]->value[0] ? options[k]->value : NULL));
  const int code = set_up_each(options[count - 1]->name);
  for (int k = 0; k < name_count; k++) TRY(petsc_has_read(names[k].text, &names[k].used));
  return code;
}

static int rehearse(const PetscOption *const *options, int count, Name *names, int name_count) {
  PetscOptions database = NULL;
  PetscCall(PetscOptionsCreate(&database));
  PetscCall(PetscOptionsPush(database));
  const int code = mark_used(options, count, names, name_count);
  PetscCall(PetscOptionsPop());
  PetscCall(PetscOptionsDestroy(&database));
  return code;
}

// Sets up solvers from `count` options, in a database of their own, and tells whether they read the
// last. Fails if they reject any.
static int rehearse_options(const PetscOption *const *options, int count, bool *used) {
  Name last = {0};
  (void)snprintf(last.text, sizeof last.text, "%s", options[count - 1]->name);
  const int code = rehearse(options, count, &last, 1);
  *used = last.used;
  return code;
}

static const char letters[] = "abcdefghijklmnopqrstuvwxyz_";

// `word`, with `dropped` letters from `place` on replaced by `put`.
static Name edited(const char *word, int place, int dropped, const char *put) {
  Name name = {0};
  (void)snprintf(name.text, sizeof name.text, "%.*s%s%s", place, word, put, word + place + dropped);
  return name;
}

// Lists every name one typing error from `word`. The first letter is kept, since it identified the
// name as PETSc's.
static int list_typos(const char *word, Name *names) {
  const int length = (int)strlen(word);
  int count = 0;
  for (int place = 1; place <= length; place++) {
    if (place < length) names[count++] = edited(word, place, 1, "");
    if (place + 1 < length)
      names[count++] = edited(word, place, 2, (char[]){word[place + 1], word[place], 0});
    for (const char *letter = letters; *letter != '\0'; letter++)
      for (int dropped = 0; dropped <= (place < length); dropped++)
        names[count++] = edited(word, place, dropped, (char[]){*letter, 0});
  }
  return count;
}

// Offers each name that is one typing error from the last option's, and that those solvers read.
static int rehearse_near_names(const PetscOption *const *options, int count,
                               Suggestion *suggestion) {
  const char *word = options[count - 1]->name;
  Name *names = NULL;
  TRY(ALLOCATE(2 * sizeof letters * strlen(word), &names));
  const int total = list_typos(word, names);
  // A solver may well reject one of these names for its lack of a value, but it has read it by
  // then.
  for (int first = 0; first < total; first += NAMES_AT_ONCE)
    (void)rehearse(options, count, names + first, PetscMin(NAMES_AT_ONCE, total - first));
  for (int k = 0; k < total; k++)
    if (names[k].used) suggestion_offer(suggestion, names[k].text);
  free(names);
  return 0;
}

// Offers the types that PETSc has registered for an option such as ksp_type.
static int offer_registered_types(const char *name, Suggestion *suggestion) {
  const struct {
    const char *option;
    PetscFunctionList types;
  } classes[] = {
      {"ts_type", TSList},   {"snes_type", SNESList}, {"snes_linesearch_type", SNESLineSearchList},
      {"ksp_type", KSPList}, {"pc_type", PCList},     {"mat_type", MatList}};
  for (size_t k = 0; k < sizeof classes / sizeof *classes; k++) {
    if (strcmp(name + prefix_length(name), classes[k].option) != 0) continue;
    const char **types = NULL;
    int count = 0;
    PetscCall(PetscFunctionListGet(classes[k].types, &types, &count));
    for (int index = 0; index < count && types[index] != NULL; index++)
      suggestion_offer(suggestion, types[index]);
    PetscCall(PetscFree(types));
  }
  return 0;
}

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

// Options are added one at a time, so that an error is attributed to the right one. Types determine
// which other options exist, as -ts_type does -ts_rk_type, so they go first, shortest first.
static int check_in_order(const PetscOptionList *given) {
  const PetscOption *added[PETSC_OPTION_LIMIT];
  int count = 0;
  const size_t last = sizeof given->at->name;
  for (size_t turn = 1; turn <= last; turn++) {
    for (const PetscOption *option = given->at; option < given->at + given->count; option++) {
      const size_t own_turn = petsc_option_is_type(option->name) ? strlen(option->name) : last;
      if (own_turn != turn || petsc_option_is_read_late(option->name)) continue;
      added[count++] = option;
      TRY(check_last(added, count));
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
    console_say(console, "This case's own options override%s, %s.", dropped.text, sources);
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
