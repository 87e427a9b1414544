#include "run/rank_groups.h"

#include "base/error.h"
#include "parallel/agree.h"

#include <petscsys.h>

int rank_groups_run(MPI_Comm comm, int groups, int size, GroupWork *work, void *context) {
  int rank = 0;
  PetscCallMPI(MPI_Comm_rank(comm, &rank));
  const int index = rank / size;
  MPI_Comm group = MPI_COMM_NULL, way_out = MPI_COMM_NULL;
  PetscCallMPI(MPI_Comm_split(comm, index < groups ? index : MPI_UNDEFINED, rank, &group));
  if (group == MPI_COMM_NULL) return agree_on_error(comm, 0);

  PetscCallMPI(MPI_Comm_dup(group, &way_out));
  const int code = work(group, index, context);
  // A rank that has failed by itself cannot wait for the rest, which are waiting for it.
  if (!agree_to_finish(way_out, code)) return code != 0 ? code : ERROR_SYSTEM;
  PetscCallMPI(MPI_Comm_free(&way_out));
  PetscCallMPI(MPI_Comm_free(&group));
  return agree_on_error(comm, code);
}
