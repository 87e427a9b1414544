#define _GNU_SOURCE // environ
#include "api/host.h"

#include "api/runtime.h"
#include "base/allocate.h"
#include "base/error.h"
#include "base/json_values.h"

#include <hdf5.h>
#include <petscsys.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

int host_locale_enter(HostState *host) {
  host->plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
  if (host->plain == (locale_t)0) return FAILURE(ERROR_SYSTEM, "out of memory for a locale");
  host->locale = uselocale(host->plain);
  return 0;
}

void host_locale_leave(HostState *host) {
  (void)uselocale(host->locale);
  freelocale(host->plain);
}

// One allocation: the pointers, then the texts.
static int copy_environment(char ***copy) {
  size_t count = 0, bytes = 0;
  for (; environ != NULL && environ[count] != NULL; count++) bytes += strlen(environ[count]) + 1;
  TRY(allocate_aligned((count + 1) * sizeof(char *) + bytes, copy));
  char *text = (char *)(*copy + count + 1);
  for (size_t index = 0; index < count; index++) {
    (*copy)[index] = text;
    text = stpcpy(text, environ[index]) + 1;
  }
  return 0;
}

static bool contains(char *const *entries, const char *entry) {
  for (; entries != NULL && *entries != NULL; entries++)
    if (strcmp(*entries, entry) == 0) return true;
  return false;
}

// Cuts "name=value" in two, and returns the value.
static const char *cut_entry(char *entry) {
  char *equals = strchr(entry, '=');
  if (equals == NULL || equals == entry) return NULL;
  *equals = '\0';
  return equals + 1;
}

// MPI_Init leaves variables that would mislead any mpirun that the host starts later.
static int restore_environment(char **saved) {
  char **now = NULL;
  TRY(copy_environment(&now));
  bool ok = true;
  for (char **entry = now; *entry != NULL; entry++)
    if (!contains(saved, *entry) && cut_entry(*entry) != NULL) ok &= unsetenv(*entry) == 0;
  free(now);
  for (char **entry = saved; *entry != NULL; entry++) {
    const char *value = contains(environ, *entry) ? NULL : cut_entry(*entry);
    if (value != NULL) ok &= setenv(*entry, value, 1) == 0;
  }
  return ok ? 0 : FAILURE(ERROR_SYSTEM, "out of memory for the environment");
}

static bool is_catchable(int number) { return number != SIGKILL && number != SIGSTOP; }

int host_save(HostState *host) {
  for (int number = 1; number < HOST_SIGNALS; number++)
    if (is_catchable(number) && sigaction(number, NULL, &host->actions[number]) != 0)
      return FAILURE(ERROR_SYSTEM, "cannot read the handler of signal %d", number);
  TRY(copy_environment(&host->environment));
  const int code = host_locale_enter(host);
  if (code != 0) free(host->environment);
  return code;
}

int host_restore(HostState *host) {
  host_locale_leave(host);
  int code = restore_environment(host->environment);
  free(host->environment);
  for (int number = 1; number < HOST_SIGNALS; number++) {
    struct sigaction now;
    if (!is_catchable(number)) continue;
    if (sigaction(number, NULL, &now) != 0 ||
        (now.sa_handler != host->actions[number].sa_handler &&
         sigaction(number, &host->actions[number], NULL) != 0))
      code = FAILURE(ERROR_SYSTEM, "cannot put back the handler of signal %d", number);
  }
  return code;
}

typedef struct {
  MPI_Comm comm;
  Case *c;
  Arrays *arrays;
  json_t **summary;
} Job;

static int run_job(const Job *job) {
  return command_run(job->comm, job->c, job->arrays, job->summary);
}

static int set_options(const Job *job) {
  const PetscOptionList *given = &job->c->petsc;
  const PetscOption *file = petsc_option_find(given, "options_file");
  if (file != NULL) PetscCall(PetscOptionsInsertFile(job->comm, NULL, file->value, PETSC_TRUE));
  for (const PetscOption *option = given->at; option < given->at + given->count; option++)
    PetscCall(PetscOptionsSetValue(NULL, path_format("-%s", option->name).text,
                                   option->value[0] != '\0' ? option->value : NULL));
  return 0;
}

// Uses the host's PETSc, with a private options database in place of the global one.
static int run_in_hosts_petsc(const Job *job) {
  PetscOptions database = NULL;
  PetscCall(PetscOptionsCreate(&database));
  PetscCall(PetscOptionsPush(database));
  int code = runtime_capture_petsc_errors();
  if (code == 0) code = runtime_release_petsc_errors(&job->c->petsc, set_options(job));
  if (code == 0) code = run_job(job);
  PetscCall(PetscOptionsPop());
  PetscCall(PetscOptionsDestroy(&database));
  return code;
}

// A host may set options before it starts PETSc, and ending PETSc would drop them.
static int take_early_options(json_t *early) {
  PetscInt count = 0;
  char **names = NULL, **values = NULL;
  PetscCall(PetscOptionsSetValue(NULL, "-ogive", NULL)); // makes the database, if there is none
  PetscCall(PetscOptionsClearValue(NULL, "-ogive"));
  PetscCall(PetscOptionsLeftGet(NULL, &count, &names, &values));
  int code = 0;
  for (PetscInt index = 0; code == 0 && index < count; index++)
    code = json_put(early, path_format("-%s", names[index]).text,
                    values[index] != NULL ? json_string_nocheck(values[index]) : json_null());
  PetscCall(PetscOptionsLeftRestore(NULL, &count, &names, &values));
  TRY(code);
  return PetscOptionsClear(NULL);
}

static int put_early_options(json_t *early) {
  const char *name = NULL;
  json_t *value = NULL;
  json_object_foreach(early, name, value)
      PetscCall(PetscOptionsSetValue(NULL, name, json_string_value(value)));
  return 0;
}

// PETSc runs only for this command, so that a host can later start it with its own settings.
static int run_in_own_petsc(const Job *job, json_t *early) {
  MPI_Comm world = PETSC_COMM_WORLD;
  const PetscBool has_ended = PetscFinalizeCalled;
  TRY(take_early_options(early));
  (void)unsetenv("PETSC_OPTIONS"); // host_restore puts them back
  (void)unsetenv("PETSC_OPTIONS_YAML");
  int code = runtime_start_petsc(job->comm, &job->c->petsc, false);
  const bool started = code == 0;
  if (started) code = run_job(job);
  const int ended = runtime_end_petsc();
  if (started) (void)PetscPopErrorHandler(); // the one from its start, which outlives PETSc
  PETSC_COMM_WORLD = world;
  PetscFinalizeCalled = has_ended;
  TRY(put_early_options(early));
  return code != 0 ? code : ended;
}

static int run_with_petsc(const Job *job) {
  PetscBool running = PETSC_FALSE;
  PetscCall(PetscInitialized(&running));
  if (running) return run_in_hosts_petsc(job);
  json_t *early = json_object();
  const int code = run_in_own_petsc(job, early);
  json_decref(early);
  return code;
}

static int run_with_hdf5(const Job *job) {
  unsigned is_version_2 = 1;
  H5E_auto2_t printer = NULL;
  void *data = NULL;
  bool known = H5Eauto_is_v2(H5E_DEFAULT, &is_version_2) >= 0 &&
               (!is_version_2 || H5Eget_auto2(H5E_DEFAULT, &printer, &data) >= 0);
#ifndef H5_NO_DEPRECATED_SYMBOLS
  H5E_auto1_t old_printer = NULL;
  if (!is_version_2) known = known && H5Eget_auto1(&old_printer, &data) >= 0;
#endif
  if (!known) return FAILURE(ERROR_SYSTEM, "HDF5 could not start");
  const int code = run_with_petsc(job);
  herr_t restored = is_version_2 ? H5Eset_auto2(H5E_DEFAULT, printer, data) : 0;
#ifndef H5_NO_DEPRECATED_SYMBOLS
  if (!is_version_2) restored = H5Eset_auto1(old_printer, data);
#endif
  return code != 0 || restored >= 0 ? code : FAILURE(ERROR_SYSTEM, "HDF5 has failed");
}

int guest_run(MPI_Comm comm, Case *c, Arrays *arrays, json_t **summary) {
  // A duplicate communicator keeps Ogive's messages and error handlers apart from the host's.
  Job job = {MPI_COMM_NULL, c, arrays, summary};
  if (comm == MPI_COMM_NULL)
    return FAILURE(ERROR_INPUT, "the communicator is null; only its own ranks should run");
  int is_intercommunicator = 0;
  if (MPI_Comm_test_inter(comm, &is_intercommunicator) == MPI_SUCCESS && is_intercommunicator)
    return FAILURE(ERROR_INPUT, "the communicator joins two groups; merge them, or give one");
  if (MPI_Comm_dup(comm, &job.comm) != MPI_SUCCESS ||
      MPI_Comm_set_errhandler(job.comm, MPI_ERRORS_RETURN) != MPI_SUCCESS)
    return FAILURE(ERROR_SYSTEM, "MPI could not copy the communicator");
  const int code = run_with_hdf5(&job);
  if (MPI_Comm_free(&job.comm) == MPI_SUCCESS || code != 0) return code;
  return FAILURE(ERROR_SYSTEM, "MPI could not free a communicator");
}
