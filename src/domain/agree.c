#include "domain/agree.h"

#include "base/error.h"

#include <limits.h>
#include <petscsys.h>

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
