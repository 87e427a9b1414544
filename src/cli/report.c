#include "cli/report.h"

#include "base/error.h"
#include "domain/agree.h"
#include "io/console.h"
#include "io/stop.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

static const double patience = 10, stagger = 0.2; // seconds

int report_alone(int code) {
  fflush(stdout);
  if (code != 0) fprintf(stderr, "ogive: %s\n", error_message());
  return code;
}

int report_begin(MPI_Comm *comm) {
  if (MPI_Comm_dup(MPI_COMM_WORLD, comm) == MPI_SUCCESS) return 0;
  return FAILURE(ERROR_SYSTEM, "MPI could not make a communicator");
}

static bool all_arrive(MPI_Comm comm, int code) {
  int rank = 0, arrived = 0;
  MPI_Request request = MPI_REQUEST_NULL;
  if (MPI_Comm_rank(comm, &rank) != MPI_SUCCESS || MPI_Ibarrier(comm, &request) != MPI_SUCCESS)
    return false;
  // Lower ranks give up sooner, so that one of them ends the job before the next can speak.
  const double deadline = clock_seconds() + patience + stagger * sqrt(rank);
  while (MPI_Test(&request, &arrived, MPI_STATUS_IGNORE) == MPI_SUCCESS && !arrived) {
    if (code != 0 && clock_seconds() > deadline) break;
    (void)usleep(100);
  }
  return arrived;
}

int report_together(MPI_Comm *comm, int code) {
  if (!all_arrive(*comm, code)) {
    if (code == 0) code = FAILURE(ERROR_SYSTEM, "MPI failed as the run ended");
    (void)MPI_Abort(MPI_COMM_WORLD, report_alone(code));
  }
  code = agree_on_error(*comm, code);
  if (is_root(*comm)) report_alone(code);
  (void)MPI_Comm_free(comm); // the run is over
  return code;
}
