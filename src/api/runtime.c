#include "api/runtime.h"

#include "api/launcher.h"
#include "api/mpi_tuning.h"
#include "base/error.h"
#include "io/hdf5_parts.h"

#include <petscsys.h>
#include <unistd.h>

#if !defined(PETSC_USE_REAL_DOUBLE) || defined(PETSC_USE_COMPLEX)
#error "Ogive needs a PETSc of real double precision; point PETSC_DIR and PETSC_ARCH at one"
#endif

static bool started_mpi, started_petsc;
static pid_t mpi_process; // the process that first used MPI; a forked child inherits these

static bool is_forked(void) { return mpi_process != 0 && mpi_process != getpid(); }

// A lone process has no connections for its child to share.
static int check_fork(void) {
  int ranks = 0;
  if (!is_forked() || (MPI_Comm_size(MPI_COMM_WORLD, &ranks) == MPI_SUCCESS && ranks == 1))
    return 0;
  return FAILURE(ERROR_SYSTEM, "a process forked from an MPI rank cannot run; share the work among "
                               "communicators, or start without mpirun");
}

int runtime_start_mpi(bool uses_files) {
  int running = 0, ended = 0, provided = 0;
  if (MPI_Finalized(&ended) != MPI_SUCCESS || ended)
    return FAILURE(ERROR_SYSTEM, "MPI has been finalized, and cannot start again");
  if (MPI_Initialized(&running) != MPI_SUCCESS) return FAILURE(ERROR_SYSTEM, "MPI has failed");
  // Open MPI reads some variables only when it opens its first file, and each library call restores
  // the environment.
  if (!running || (started_mpi && uses_files)) mpi_tune();
  if (mpi_process == 0) mpi_process = getpid();
  if (running) return check_fork();
  launcher_leave_step();
  if (MPI_Init_thread(NULL, NULL, MPI_THREAD_SERIALIZED, &provided) != MPI_SUCCESS)
    return FAILURE(ERROR_SYSTEM, "MPI could not start");
  started_mpi = true;
  return 0;
}

static PetscErrorCode keep_message(MPI_Comm comm, int line, const char *function, const char *file,
                                   PetscErrorCode code, PetscErrorType type, const char *message,
                                   void *context) {
  (void)comm, (void)line, (void)file, (void)context;
  if (type != PETSC_ERROR_INITIAL) return code; // passing up through PetscCall
  const char *generic = NULL;
  (void)PetscErrorMessage(code, &generic, NULL);
  if (message == NULL || strlen(message) < 2) message = generic != NULL ? generic : "failed";
  error_record("%s (PETSc's %s)", message, function);
  return code;
}

int runtime_capture_petsc_errors(void) { return PetscPushErrorHandler(keep_message, NULL); }

static int own_code(const PetscOptionList *given, int code) {
  if (code < PETSC_ERR_MIN_VALUE) return code;
  const bool by_the_system = code == PETSC_ERR_MEM || code == PETSC_ERR_MPI ||
                             code == PETSC_ERR_SYS || code == PETSC_ERR_FILE_WRITE;
  if (by_the_system || given->count == 0) return ERROR_SYSTEM;
  return FAILURE(ERROR_INPUT, "%s; check the PETSc options given", error_message());
}

int runtime_release_petsc_errors(const PetscOptionList *given, int code) {
  (void)PetscPopErrorHandler(); // only frees
  return own_code(given, code);
}

int runtime_start_petsc(MPI_Comm world, const PetscOptionList *given, bool reads_user_files) {
  // PETSc keeps these until it ends. Its signal handler would turn SIGTERM into a traceback.
  static char program[] = "ogive", no_handler[] = "-no_signal_handler",
              no_files[] = "-skip_petscrc";
  static char names[PETSC_OPTION_LIMIT][sizeof given->at->name + 1];
  static char values[PETSC_OPTION_LIMIT][sizeof given->at->value];
  static char *words[2 * PETSC_OPTION_LIMIT + 4] = {program, no_handler};
  char **arguments = words;
  int count = 2;
  if (!reads_user_files) words[count++] = no_files;
  for (int index = 0; index < given->count; index++) {
    (void)snprintf(names[index], sizeof *names, "-%s", given->at[index].name);
    memcpy(values[index], given->at[index].value, sizeof *values);
    words[count++] = names[index];
    if (values[index][0] != '\0') words[count++] = values[index];
  }
  words[count] = NULL;
  // This handler stays to the end: -malloc_debug would take it for a corrupt block if it were
  // freed.
  TRY(runtime_capture_petsc_errors());
  PETSC_COMM_WORLD = world;
  const int code = PetscInitialize(&count, &arguments, NULL, NULL);
  started_petsc = code == 0;
  return own_code(given, code);
}

int runtime_end_petsc(void) {
  if (!started_petsc) return 0;
  started_petsc = false;
  // Newer releases of PETSc list unused options by default, which Ogive has already reported.
  PetscBool asked = PETSC_FALSE;
  int code = PetscOptionsHasName(NULL, NULL, "-options_left", &asked);
  if (code == 0 && !asked) code = PetscOptionsSetValue(NULL, "-options_left", "0");
  return PetscFinalize() == 0 && code == 0 ? 0 : ERROR_SYSTEM;
}

int runtime_end_mpi(void) {
  int ended = 0;
  if (!started_mpi || is_forked()) return 0;
  started_mpi = false;
  if (MPI_Finalized(&ended) == MPI_SUCCESS && ended) return 0;
  if (hdf5_is_stuck()) return FAILURE(ERROR_SYSTEM, "MPI cannot end after a failed write");
  return MPI_Finalize() == MPI_SUCCESS ? 0 : FAILURE(ERROR_SYSTEM, "MPI could not end");
}
