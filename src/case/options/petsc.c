#include "case/options/petsc.h"

#include "base/error.h"
#include "parallel/petsc_versions.h"

#include <limits.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const char *const prefixes[] = {
    "ts_", "snes_", "ksp_", "pc_",      "sub_",    "mg_",       "npc_",        "mat_", "vec_",
    "dm_", "da_",   "log_", "options_", "malloc_", "on_error_", "fieldsplit_", NULL};

// PETSc's start-up and shutdown read these, whether or not anything is solved.
static const char *const system_names[] = {"info",
                                           "memory_view",
                                           "fp_trap",
                                           "malloc",
                                           "malloc_debug",
                                           "malloc_dump",
                                           "malloc_view",
                                           "log_view",
                                           "log_sync",
                                           "log_trace",
                                           "log_exclude",
                                           "log_view_memory",
                                           "options_left",
                                           "options_view",
                                           "options_file",
                                           "options_monitor",
                                           "objects_dump",
                                           "on_error_abort",
                                           "start_in_debugger",
                                           "on_error_attach_debugger",
                                           "skip_petscrc",
                                           "no_signal_handler",
                                           NULL};

// These are read during a solve, under any prefix.
static const char *const late_names[] = {"ts_view",
                                         "ts_view_pre",
                                         "ts_view_solution",
                                         "ts_converged_reason",
                                         "snes_view",
                                         "snes_view_pre",
                                         "snes_view_solution",
                                         "snes_converged_reason",
                                         "snes_test_jacobian",
                                         "snes_test_jacobian_view",
                                         "ksp_view",
                                         "ksp_converged_reason",
                                         "pc_view",
                                         "mat_view",
                                         "mat_mffd_err",
                                         "mat_mffd_type",
                                         "mat_mffd_umin",
                                         "vec_view",
                                         "dm_view",
                                         "da_processors_x",
                                         "da_processors_y",
                                         "da_processors_z",
                                         NULL};

static const char *const common_names[] = {
    "ts_type",  "ts_rk_type",  "ts_monitor", "snes_type",  "snes_monitor", "snes_rtol",
    "ksp_type", "ksp_monitor", "ksp_rtol",   "ksp_max_it", "pc_type",      NULL};

bool petsc_option_is_system(const char *name) {
  for (const char *const *known = system_names; *known != NULL; known++)
    if (strcmp(name, *known) == 0) return true;
  return false;
}

bool petsc_option_claims(const char *name) {
  for (const char *const *prefix = prefixes; *prefix != NULL; prefix++)
    if (strncmp(name, *prefix, strlen(*prefix)) == 0) return true;
  return petsc_option_is_system(name);
}

// Whether the name's last words are one of `endings`.
static bool ends_in(const char *name, const char *const *endings) {
  const size_t length = strlen(name);
  for (const char *const *ending = endings; *ending != NULL; ending++) {
    if (length < strlen(*ending)) continue;
    const char *tail = name + length - strlen(*ending);
    if (strcmp(tail, *ending) == 0 && (tail == name || tail[-1] == '_')) return true;
  }
  return false;
}

bool petsc_option_is_read_late(const char *name) {
  return ends_in(name, late_names) || petsc_option_is_system(name);
}

bool petsc_option_is_type(const char *name) {
  return ends_in(name, (const char *const[]){"type", NULL});
}

bool petsc_option_needs_value(const char *name) {
  static const char *const quantities[] = {"atol",
                                           "rtol",
                                           "stol",
                                           "divtol",
                                           "haptol",
                                           "tol",
                                           "max_it",
                                           "its",
                                           "funcs",
                                           "fail",
                                           "restart",
                                           "levels",
                                           "overlap",
                                           "blocks",
                                           "fill",
                                           "omega",
                                           "damping",
                                           "safety",
                                           "dt",
                                           "dt_min",
                                           "dt_max",
                                           "max_time",
                                           "nstages",
                                           "x",
                                           "y",
                                           "z",
                                           "time_step",
                                           "max_steps",
                                           "reject",
                                           "failures",
                                           "amount",
                                           "zeropivot",
                                           "tolerance",
                                           "lag_jacobian",
                                           "lag_preconditioner",
                                           NULL};
  return petsc_option_is_type(name) || ends_in(name, quantities);
}

void petsc_option_suggest(Suggestion *suggestion) {
  for (const char *const *name = common_names; *name != NULL; name++)
    suggestion_offer(suggestion, *name);
  for (const char *const *name = system_names; *name != NULL; name++)
    suggestion_offer(suggestion, *name);
  for (const char *const *name = late_names; *name != NULL; name++)
    suggestion_offer(suggestion, *name);
}

static const char *name_in_this_petsc(const char *name) {
  return strcmp(name, TIME_STEP_ALIAS) == 0 ? TIME_STEP_OPTION : name;
}

const PetscOption *petsc_option_find(const PetscOptionList *list, const char *name) {
  for (int index = 0; index < list->count; index++)
    if (strcmp(list->at[index].name, name_in_this_petsc(name)) == 0) return &list->at[index];
  return NULL;
}

static int check_value(const char *value) {
  char *end = NULL;
  const double number = strtod(value, &end); // unlike number_parse, it reads nan as PETSc does
  if (end == value || *end != '\0') return 0;
  if (!isfinite(number)) return FAILURE(ERROR_INPUT, "'%s' is not a finite number", value);
  if (fabs(number) > INT_MAX && value[strspn(value, "+-0123456789")] == '\0')
    return FAILURE(ERROR_INPUT, "%s is too large an integer; give at most %d", value, INT_MAX);
  return 0;
}

int petsc_option_set(PetscOptionList *list, const char *name, const char *value, Origin origin) {
  const PetscOption *earlier = petsc_option_find(list, name);
  if (earlier != NULL && earlier->origin.kind > origin.kind) return 0;
  const int index = earlier != NULL ? (int)(earlier - list->at) : list->count;
  if (index == PETSC_OPTION_LIMIT)
    return FAILURE(ERROR_INPUT, "more than %d PETSc options; use -options_file",
                   PETSC_OPTION_LIMIT);

  PetscOption option = {.origin = origin};
  if (value == NULL) value = "";
  if (strlen(name) >= sizeof option.name || strlen(value) >= sizeof option.value)
    return FAILURE(ERROR_INPUT, "the name or the value is too long; shorten it");
  TRY(check_value(value));
  (void)snprintf(option.name, sizeof option.name, "%s", name_in_this_petsc(name));
  (void)snprintf(option.value, sizeof option.value, "%s", value);
  list->at[index] = option;
  if (earlier == NULL) list->count++;
  return 0;
}
