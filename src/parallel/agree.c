#include "parallel/agree.h"

#include "base/clock.h"
#include "base/error.h"

#include <limits.h>
#include <petscsys.h>
#include <unistd.h>

static const double patience = 10, stagger = 0.2; // seconds

int agree_on_error(MPI_Comm comm, int code) {
  int rank = 0;
  PetscCallMPI(MPI_Comm_rank(comm, &rank));
  int first = code != 0 ? rank : INT_MAX;
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, &first, 1, MPI_INT, MPI_MIN, comm));
  if (first == INT_MAX) return 0;

  struct {
    int code;
    char text[ERROR_MESSAGE_SIZE];
  } error = {.code = code};
  (void)snprintf(error.text, sizeof error.text, "%s", error_message());
  PetscCallMPI(MPI_Bcast(&error, sizeof error, MPI_BYTE, first, comm));
  return FAILURE(error.code, "%s", error.text);
}

bool agree_to_finish(MPI_Comm comm, int code) {
  int rank = 0, arrived = 0;
  MPI_Request request = MPI_REQUEST_NULL;
  if (MPI_Comm_rank(comm, &rank) != MPI_SUCCESS || MPI_Ibarrier(comm, &request) != MPI_SUCCESS)
    return false;
  // Lower ranks give up sooner, so that one of them ends the job before the next prints its error.
  const double deadline = clock_seconds() + patience + stagger * sqrt(rank);
  while (MPI_Test(&request, &arrived, MPI_STATUS_IGNORE) == MPI_SUCCESS && !arrived) {
    if (code != 0 && clock_seconds() > deadline) break;
    (void)usleep(100);
  }
  return arrived;
}
