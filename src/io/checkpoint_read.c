#include "base/allocate.h"
#include "base/error.h"
#include "base/json_values.h"
#include "io/checkpoint.h"
#include "io/checksum.h"
#include "io/hdf5_parts.h"
#include "parallel/agree.h"

#include <errno.h>
#include <petscsys.h>
#include <sys/stat.h>
#include <unistd.h>

enum { BATCH_VALUES = 1 << 16 };

static const char checksum_prefix[] = "checksum:";

static int refuse_unless(bool sound, const Checkpoint *checkpoint, const char *part,
                         const char *fault) {
  const int code = sound ? 0
                         : FAILURE(ERROR_INPUT,
                                   "%s is damaged or is not an Ogive checkpoint: %s %s; restart "
                                   "from another copy, or delete it to start afresh",
                                   checkpoint->path.text, part, fault);
  return agree_on_error(checkpoint->comm, code);
}

static int check_readable(const char *path) {
  struct stat status;
  if (stat(path, &status) != 0 || access(path, R_OK) != 0)
    return FAILURE(ERROR_INPUT,
                   "cannot read the checkpoint %s: %s; name a solution.h5, or use "
                   "-restart auto",
                   path, strerror(errno));
  if (S_ISREG(status.st_mode)) return 0;
  return FAILURE(ERROR_INPUT, "%s is not a file; name a solution.h5, or use -restart auto", path);
}

static bool sum_matches(const json_t *stored, uint64_t sum) {
  return json_is_integer(stored) && (uint64_t)json_integer_value(stored) == sum;
}

// A file that each rank can open alone is not damaged, whatever MPI-IO makes of it.
static int blame_mpi_io(const char *path) {
  const hid_t file = hdf5_open(MPI_COMM_SELF, path);
  if (file < 0) return 0;
  (void)H5Fclose(file); // it was only read
  return FAILURE(ERROR_SYSTEM,
                 "%s is sound, but MPI-IO cannot open it; copy it to a plain name on a file system "
                 "that all the nodes share",
                 path);
}

int checkpoint_peek(MPI_Comm comm, const char *path, Checkpoint *checkpoint) {
  *checkpoint = (Checkpoint){comm, path_format("%s", path), .attributes = json_object()};
  TRY(agree_on_error(comm, check_readable(path)));
  checkpoint->file = hdf5_open(comm, path);
  TRY(agree_on_error(comm, checkpoint->file < 0 ? blame_mpi_io(path) : 0));
  TRY(refuse_unless(checkpoint->file >= 0, checkpoint, "it is truncated,",
                    "is not HDF5, or fails its header's checksum"));
  json_t *attributes = checkpoint->attributes;
  TRY(refuse_unless(hdf5_read_attributes(checkpoint->file, attributes), checkpoint,
                    "its attributes", "fail their checksum"));
  const double version = json_number_at(attributes, "format_version");
  TRY(refuse_unless(version >= 1, checkpoint, "format_version", "is missing"));
  if (version > CHECKPOINT_FORMAT_VERSION)
    return FAILURE(ERROR_INPUT,
                   "%s has format version %g, and this release reads up to %d; use a newer Ogive",
                   path, version, CHECKPOINT_FORMAT_VERSION);
  const uint64_t sum = checksum_attributes(attributes);
  return refuse_unless(sum_matches(json_object_get(attributes, "checksum"), sum), checkpoint,
                       "its attributes", "fail their checksum");
}

// The whole dataset as a slab; false unless the file stores all of it, as 64-bit values.
static bool measure(hid_t dataset, Slab *whole) {
  const hid_t space = H5Dget_space(dataset);
  *whole = (Slab){.axes = H5Sget_simple_extent_ndims(space)};
  const bool sound = whole->axes >= 1 && whole->axes <= SLAB_AXES &&
                     H5Sget_simple_extent_dims(space, whole->size, NULL) >= 0;
  (void)H5Sclose(space);
  if (!sound) return false;
  memcpy(whole->count, whole->size, sizeof whole->count);
  // Storage is smaller where a user has compressed the file, but never by this much.
  return slab_values(whole) / 8192 <= H5Dget_storage_size(dataset);
}

// This rank's share of a dataset's checksum, read a batch of whole rows at a time.
static int sum_rows(MPI_Comm comm, hid_t dataset, const char *name, uint64_t *sum, bool *sound) {
  Slab slab;
  *sound = measure(dataset, &slab);
  if (!*sound || slab_values(&slab) == 0) return 0;
  int rank = 0, ranks = 1;
  PetscCallMPI(MPI_Comm_rank(comm, &rank));
  PetscCallMPI(MPI_Comm_size(comm, &ranks));
  const hsize_t row = slab_values(&slab) / slab.size[0], batch = (BATCH_VALUES + row - 1) / row;
  const hsize_t end = slab.size[0] * (hsize_t)(rank + 1) / (hsize_t)ranks;
  slab.start[0] = slab.size[0] * (hsize_t)rank / (hsize_t)ranks;
  uint64_t *values = NULL;
  TRY(ALLOCATE(PetscMin(batch, end - slab.start[0]) * row, &values));
  for (; *sound && slab.start[0] < end; slab.start[0] += batch) {
    slab.count[0] = PetscMin(batch, end - slab.start[0]);
    *sound = hdf5_transfer(comm, dataset, TRANSFER_READ_ALONE, &slab, values);
    *sum += checksum_slab(name, &slab, values);
  }
  free(values);
  return 0;
}

static int verify_dataset(const Checkpoint *checkpoint, const char *name, const json_t *stored) {
  uint64_t sum = 0;
  bool sound = false;
  const hid_t dataset = H5Dopen2(checkpoint->file, name, H5P_DEFAULT);
  const int code = dataset >= 0 ? sum_rows(checkpoint->comm, dataset, name, &sum, &sound) : 0;
  if (dataset >= 0) (void)H5Dclose(dataset);
  TRY(agree_on_error(checkpoint->comm, code));
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, &sum, 1, MPI_UINT64_T, MPI_SUM, checkpoint->comm));
  return refuse_unless(sound && sum_matches(stored, sum), checkpoint, name, "fails its checksum");
}

int checkpoint_open(MPI_Comm comm, const char *path, Checkpoint *checkpoint) {
  TRY(checkpoint_peek(comm, path, checkpoint));
  const size_t prefix = sizeof checksum_prefix - 1;
  const char *key = NULL;
  json_t *stored = NULL;
  json_object_foreach(checkpoint->attributes, key, stored) {
    if (strncmp(key, checksum_prefix, prefix) == 0)
      TRY(verify_dataset(checkpoint, key + prefix, stored));
  }
  return 0;
}

int checkpoint_read(const Checkpoint *checkpoint, const char *name, const Slab *slab,
                    void *values) {
  const hid_t dataset = H5Dopen2(checkpoint->file, name, H5P_DEFAULT);
  Slab whole;
  const bool fits = dataset >= 0 && measure(dataset, &whole) && whole.axes == slab->axes &&
                    memcmp(whole.size, slab->size, (size_t)slab->axes * sizeof *slab->size) == 0;
  int code = refuse_unless(fits, checkpoint, name, "is missing or has the wrong size");
  if (code == 0)
    code = refuse_unless(hdf5_transfer(checkpoint->comm, dataset, TRANSFER_READ, slab, values),
                         checkpoint, name, "cannot be read");
  if (dataset >= 0) (void)H5Dclose(dataset);
  return code;
}

void checkpoint_close(Checkpoint *checkpoint) {
  if (checkpoint->file > 0) (void)H5Fclose(checkpoint->file); // it was only read
  json_decref(checkpoint->attributes);
  checkpoint->file = 0;
  checkpoint->attributes = NULL;
}
