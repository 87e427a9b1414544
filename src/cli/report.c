#include "cli/report.h"

#include "api/launcher.h"
#include "base/error.h"
#include "io/console.h"
#include "parallel/agree.h"

#include <stdio.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

int report_alone(int code) {
  fflush(stdout);
  if (code != 0) fprintf(stderr, "ogive: %s\n", error_message());
  return code;
}

// When a rank aborts, MPICH's launcher drops what it has not yet read. This waits a second at most.
static int report_to_launcher(int code) {
  struct stat stream;
  report_alone(code);
  if (!launcher_is_present() || fstat(STDERR_FILENO, &stream) != 0 || !S_ISFIFO(stream.st_mode))
    return code;
  for (int turn = 0, unread = 0; turn < 1000; turn++) {
    if (ioctl(STDERR_FILENO, FIONREAD, &unread) != 0 || unread == 0) break;
    (void)usleep(1000);
  }
  return code;
}

int report_begin(MPI_Comm *comm) {
  if (MPI_Comm_dup(MPI_COMM_WORLD, comm) == MPI_SUCCESS) return 0;
  return FAILURE(ERROR_SYSTEM, "MPI could not make a communicator");
}

int report_together(MPI_Comm *comm, int code) {
  if (!agree_to_finish(*comm, code)) {
    if (code == 0) code = FAILURE(ERROR_SYSTEM, "MPI failed as the run ended");
    (void)MPI_Abort(MPI_COMM_WORLD, report_to_launcher(code));
  }
  code = agree_on_error(*comm, code);
  if (is_root(*comm)) report_to_launcher(code);
  if (code != 0) (void)MPI_Barrier(*comm); // no rank may end the job before the root has printed
  (void)MPI_Comm_free(comm);               // the run is over
  return code;
}

int report_without_finalizing(int code) {
  int ranks = 1, ended = 1;
  if (MPI_Finalized(&ended) != MPI_SUCCESS || ended) return code;
  if (MPI_Comm_size(MPI_COMM_WORLD, &ranks) == MPI_SUCCESS && ranks > 1)
    (void)MPI_Abort(MPI_COMM_WORLD, code);
  return code;
}
