#include "io/gather.h"

#include "base/allocate.h"
#include "base/error.h"
#include "io/console.h"
#include "parallel/agree.h"

#include <petscsys.h>

static void place_part(const Slab *slab, const double *part, double *whole) {
  const size_t run = slab->count[slab->axes - 1], count = slab_values(slab);
  for (size_t first = 0; first < count; first += run)
    memcpy(whole + slab_place(slab, first), part + first, run * sizeof *part);
}

// `whole` is zero except for this rank's part, so a sum over the ranks assembles it.
static int spread_part(const Dataset *dataset, size_t size, double *whole) {
  if (dataset->fill == NULL) {
    place_part(&dataset->slab, dataset->source, whole);
  } else if (slab_values(&dataset->slab) == size) {
    dataset->fill(dataset, whole);
  } else {
    double *part = NULL;
    TRY(ALLOCATE(slab_values(&dataset->slab), &part));
    dataset->fill(dataset, part);
    place_part(&dataset->slab, part, whole);
    free(part);
  }
  return 0;
}

static int gather_dataset(MPI_Comm comm, const Dataset *dataset, Arrays *arrays) {
  Array shape = {.axes = dataset->slab.axes};
  (void)snprintf(shape.name, sizeof shape.name, "field.%s", strrchr(dataset->name, '/') + 1);
  for (int axis = 0; axis < shape.axes; axis++) shape.size[axis] = (long)dataset->slab.size[axis];
  const size_t size = array_values(&shape);
  const bool root = is_root(comm);
  double *whole = NULL;
  int code = root ? arrays_add(arrays, &shape, &whole) : ALLOCATE(size, &whole);
  if (code == 0) code = spread_part(dataset, size, whole);
  code = agree_on_error(comm, code);
  if (code == 0 && MPI_Reduce(root ? MPI_IN_PLACE : whole, root ? whole : NULL, (int)size,
                              MPI_DOUBLE, MPI_SUM, 0, comm) != MPI_SUCCESS)
    code = FAILURE(ERROR_SYSTEM, "MPI could not gather %s", shape.name);
  if (!root) free(whole);
  return code;
}

static bool is_field(const char *name) {
  return strcmp(name, "/grid/points") != 0 &&
         (strncmp(name, "/grid/", 6) == 0 || strncmp(name, "/flow/", 6) == 0);
}

int gather_field(MPI_Comm comm, const Dataset *datasets, int count, Arrays *arrays) {
  for (int index = 0; index < count; index++)
    if (is_field(datasets[index].name)) TRY(gather_dataset(comm, &datasets[index], arrays));
  return 0;
}

int gather_share(MPI_Comm comm, Arrays *arrays) {
  int count = arrays->count;
  PetscCallMPI(MPI_Bcast(&count, 1, MPI_INT, 0, comm));
  for (int index = 0; index < count; index++) {
    Array shape = arrays->at[index];
    double *values = shape.values;
    PetscCallMPI(MPI_Bcast(&shape, sizeof shape, MPI_BYTE, 0, comm));
    TRY(agree_on_error(comm, is_root(comm) ? 0 : arrays_add(arrays, &shape, &values)));
    PetscCallMPI(MPI_Bcast(values, (int)array_values(&shape), MPI_DOUBLE, 0, comm));
  }
  return 0;
}
