#include "study/discretization.h"

#include "base/allocate.h"
#include "base/error.h"
#include "base/json_values.h"
#include "parallel/agree.h"

#include <petscsys.h>

int shared_discretization_add(json_t **shared, json_t *own) {
  if (*shared == NULL) *shared = json_deep_copy(own);
  if (*shared == NULL) return FAILURE(ERROR_SYSTEM, "out of memory for the summary");
  const char *key = NULL;
  json_t *value = NULL;
  // The subcases solve the same equations, so they all have the same keys.
  json_object_foreach(own, key, value) {
    if (!json_equal(value, json_object_get(*shared, key))) TRY(json_put(*shared, key, json_null()));
  }
  return 0;
}

static int merge_texts(const char *texts, const int *starts, int ranks, json_t *summary) {
  json_t *merged = NULL;
  int code = 0;
  for (int rank = 0; code == 0 && rank < ranks; rank++) {
    const int length = starts[rank + 1] - starts[rank];
    if (length == 0) continue;
    json_t *part = json_loadb(texts + starts[rank], (size_t)length, 0, NULL);
    code = part != NULL ? shared_discretization_add(&merged, part)
                        : FAILURE(ERROR_SYSTEM, "out of memory for the summary");
    json_decref(part);
  }
  // It is empty if no subcase has run.
  if (code == 0) return json_put(summary, "discretization", merged ? merged : json_object());
  json_decref(merged);
  return code;
}

// `lengths` has room for each rank's length, and after those for where each text starts.
static int gather_texts(MPI_Comm comm, const json_t *shared, int ranks, int *lengths,
                        char **texts) {
  int rank = 0, *starts = lengths + ranks;
  PetscCallMPI(MPI_Comm_rank(comm, &rank));
  const int length = shared != NULL ? (int)json_dumpb(shared, NULL, 0, JSON_COMPACT) : 0;
  PetscCallMPI(MPI_Allgather(&length, 1, MPI_INT, lengths, 1, MPI_INT, comm));
  for (int other = 0; other < ranks; other++) starts[other + 1] = starts[other] + lengths[other];
  TRY(agree_on_error(comm, ALLOCATE(starts[ranks], texts)));
  if (length > 0) (void)json_dumpb(shared, *texts + starts[rank], (size_t)length, JSON_COMPACT);
  PetscCallMPI(
      MPI_Allgatherv(MPI_IN_PLACE, 0, MPI_DATATYPE_NULL, *texts, lengths, starts, MPI_CHAR, comm));
  return 0;
}

int shared_discretization_summarise(MPI_Comm comm, const json_t *shared, json_t *summary) {
  int ranks = 0, *lengths = NULL;
  char *texts = NULL;
  PetscCallMPI(MPI_Comm_size(comm, &ranks));
  int code = agree_on_error(comm, ALLOCATE(2 * ranks + 1, &lengths));
  if (code == 0) code = gather_texts(comm, shared, ranks, lengths, &texts);
  if (code == 0) code = agree_on_error(comm, merge_texts(texts, lengths + ranks, ranks, summary));
  free(lengths);
  free(texts);
  return code;
}
