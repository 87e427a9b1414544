#include "io/checkpoint.h"

#include "base/allocate.h"
#include "base/error.h"
#include "base/json_values.h"
#include "base/text.h"
#include "io/checksum.h"
#include "io/console.h"
#include "io/hdf5_parts.h"
#include "ogive.h"
#include "parallel/agree.h"

#include <errno.h>
#include <fcntl.h>
#include <petscsys.h>
#include <sys/stat.h>
#include <unistd.h>

enum { BATCH_VALUES = 1 << 16 };

static const char checksum_prefix[] = "checksum:";

static int refuse_unless(bool ok, const Checkpoint *checkpoint, const char *part,
                         const char *fault) {
  const int code = ok ? 0
                      : FAILURE(ERROR_INPUT,
                                "%s is damaged or is not an Ogive checkpoint: %s %s; restart from "
                                "another copy, or delete it to start from the beginning",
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
  if (!S_ISREG(status.st_mode))
    return FAILURE(ERROR_INPUT, "%s is not a file; name a solution.h5, or use -restart auto", path);
  int descriptor = -1;
  TRY(file_open_input(path, &descriptor)); // which recognises a Git LFS pointer
  (void)close(descriptor);
  return 0;
}

static bool sum_matches(const json_t *stored, uint64_t sum) {
  return json_is_integer(stored) && (uint64_t)json_integer_value(stored) == sum;
}

// If each rank can open the file alone, the fault lies with MPI-IO and not with the file.
static int blame_mpi_io(const char *path) {
  const hid_t file = hdf5_open(MPI_COMM_SELF, path);
  if (file < 0) return 0;
  (void)H5Fclose(file); // it was only read
  return FAILURE(ERROR_SYSTEM,
                 "%s is intact, but MPI-IO cannot open it; copy it to a plain name on a file "
                 "system that all the nodes share",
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
  const bool ok = whole->axes >= 1 && whole->axes <= SLAB_AXES &&
                  H5Sget_simple_extent_dims(space, whole->size, NULL) >= 0;
  (void)H5Sclose(space);
  if (!ok) return false;
  memcpy(whole->count, whole->size, sizeof whole->count);
  // Storage is smaller where a user has compressed the file, but never by this much.
  return slab_values(whole) / 8192 <= H5Dget_storage_size(dataset);
}

// This rank's share of a dataset's checksum, read a batch of whole rows at a time.
static int sum_rows(MPI_Comm comm, hid_t dataset, const char *name, uint64_t *sum, bool *ok) {
  Slab slab;
  *ok = measure(dataset, &slab);
  if (!*ok || slab_values(&slab) == 0) return 0;
  int rank = 0, ranks = 1;
  PetscCallMPI(MPI_Comm_rank(comm, &rank));
  PetscCallMPI(MPI_Comm_size(comm, &ranks));
  const hsize_t row = slab_values(&slab) / slab.size[0], batch = (BATCH_VALUES + row - 1) / row;
  const hsize_t end = slab.size[0] * (hsize_t)(rank + 1) / (hsize_t)ranks;
  slab.start[0] = slab.size[0] * (hsize_t)rank / (hsize_t)ranks;
  uint64_t *values = NULL;
  TRY(ALLOCATE(PetscMin(batch, end - slab.start[0]) * row, &values));
  for (; *ok && slab.start[0] < end; slab.start[0] += batch) {
    slab.count[0] = PetscMin(batch, end - slab.start[0]);
    *ok = hdf5_transfer(comm, dataset, TRANSFER_READ_ALONE, &slab, values);
    *sum += checksum_slab(name, &slab, values);
  }
  free(values);
  return 0;
}

static int verify_dataset(const Checkpoint *checkpoint, const char *name, const json_t *stored) {
  uint64_t sum = 0;
  bool ok = false;
  const hid_t dataset = H5Dopen2(checkpoint->file, name, H5P_DEFAULT);
  const int code = dataset >= 0 ? sum_rows(checkpoint->comm, dataset, name, &sum, &ok) : 0;
  if (dataset >= 0) (void)H5Dclose(dataset);
  TRY(agree_on_error(checkpoint->comm, code));
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, &sum, 1, MPI_UINT64_T, MPI_SUM, checkpoint->comm));
  return refuse_unless(ok && sum_matches(stored, sum), checkpoint, name, "fails its checksum");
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

enum { METADATA_ALLOWANCE = 16 << 10, HEADER_ALLOWANCE = 1 << 10 };

typedef struct {
  MPI_Comm comm;
  const char *path;
  Path partial;
  json_t *attributes; // the caller's, with the checksums added as they become known
  void *buffer;       // for the largest filled dataset
} Writer;

static int fail_unless(bool ok, const Writer *writer) {
  const int code =
      ok ? 0
         : FAILURE(
               ERROR_SYSTEM,
               "cannot write %s; check the disk and its quota, then continue with -restart auto",
               writer->path);
  return agree_on_error(writer->comm, code);
}

static off_t file_size(const json_t *attributes, const Dataset *datasets, int count) {
  size_t bytes = METADATA_ALLOWANCE + json_dumpb(attributes, NULL, 0, 0);
  for (int index = 0; index < count; index++) {
    Slab whole = datasets[index].slab;
    memcpy(whole.count, whole.size, sizeof whole.count);
    bytes += HEADER_ALLOWANCE + slab_values(&whole) * sizeof(double);
  }
  return (off_t)bytes;
}

// MPI-IO may hang, or report nothing, when some of its writers find the disk full. So the root
// reserves the space first, which fails cleanly.
static int reserve(const Writer *writer, off_t bytes) {
  return agree_on_error(writer->comm, is_root(writer->comm)
                                          ? file_reserve(writer->partial.text, bytes, writer->path)
                                          : 0);
}

static bool create_dataset(hid_t file, const Dataset *dataset) {
  const hid_t space = H5Screate_simple(dataset->slab.axes, dataset->slab.size, NULL);
  const hid_t link = H5Pcreate(H5P_LINK_CREATE), layout = H5Pcreate(H5P_DATASET_CREATE);
  hid_t created = H5I_INVALID_HID;
  if (H5Pset_create_intermediate_group(link, 1) >= 0 &&
      H5Pset_alloc_time(layout, H5D_ALLOC_TIME_EARLY) >= 0 &&
      H5Pset_fill_time(layout, H5D_FILL_TIME_NEVER) >= 0)
    created = H5Dcreate2(file, dataset->name, dataset->opaque ? H5T_STD_U64LE : H5T_IEEE_F64LE,
                         space, link, layout, H5P_DEFAULT);
  (void)H5Pclose(layout);
  (void)H5Pclose(link);
  (void)H5Sclose(space);
  return created >= 0 && H5Dclose(created) >= 0;
}

// The root alone writes HDF5's metadata, before and after the values. Where one of several ranks
// fails to write its share of that, HDF5 leaves the others waiting for ever.
static bool create_datasets(const Writer *writer, const Dataset *datasets, int count) {
  const hid_t file = hdf5_create(writer->partial.text);
  bool ok = file >= 0;
  for (int index = 0; ok && index < count; index++) ok = create_dataset(file, &datasets[index]);
  return hdf5_close(file) && ok;
}

static bool add_attributes(const Writer *writer) {
  const long long sum = (long long)checksum_attributes(writer->attributes);
  if (json_put_integer(writer->attributes, "checksum", sum) != 0) return false;
  const hid_t file = hdf5_open_to_write(MPI_COMM_SELF, writer->partial.text);
  const bool ok = file >= 0 && hdf5_write_attributes(file, writer->attributes);
  return hdf5_close(file) && ok;
}

static int write_dataset(Writer *writer, hid_t file, const Dataset *dataset) {
  void *values = (void *)dataset->source;
  if (dataset->fill != NULL) {
    values = writer->buffer;
    dataset->fill(dataset, values);
  }
  uint64_t sum = checksum_slab(dataset->name, &dataset->slab, values);
  PetscCallMPI(MPI_Allreduce(MPI_IN_PLACE, &sum, 1, MPI_UINT64_T, MPI_SUM, writer->comm));
  const Path key = path_format("checksum:%s", dataset->name);
  const int recorded = json_put_integer(writer->attributes, key.text, (long long)sum);

  const hid_t id = H5Dopen2(file, dataset->name, H5P_DEFAULT);
  int code = fail_unless(id >= 0 && recorded == 0, writer);
  if (code == 0)
    code = fail_unless(hdf5_transfer(writer->comm, id, TRANSFER_WRITE, &dataset->slab, values),
                       writer);
  if (id >= 0) (void)H5Dclose(id); // what it flushes is read back
  return code;
}

static int write_values(Writer *writer, const Dataset *datasets, int count) {
  const hid_t file = hdf5_open_to_write(writer->comm, writer->partial.text);
  TRY(fail_unless(file >= 0, writer));
  int code = 0;
  for (int index = 0; code == 0 && index < count; index++)
    code = write_dataset(writer, file, &datasets[index]);
  // Every node's cache must reach the disk, and only MPI-IO can ensure that.
  if (code == 0) code = fail_unless(H5Fflush(file, H5F_SCOPE_GLOBAL) >= 0, writer);
  const bool closed = hdf5_close(file);
  TRY(code);
  return fail_unless(closed, writer);
}

static int write_partial(Writer *writer, const Dataset *datasets, int count) {
  const off_t bytes = file_size(writer->attributes, datasets, count);
  const bool root = is_root(writer->comm);
  TRY(reserve(writer, bytes));
  TRY(fail_unless(!root || create_datasets(writer, datasets, count), writer));
  TRY(reserve(writer, bytes)); // again, since creating the file released the space
  TRY(write_values(writer, datasets, count));
  TRY(fail_unless(!root || add_attributes(writer), writer));

  Checkpoint written = {0};
  const int code = checkpoint_open(writer->comm, writer->partial.text, &written);
  checkpoint_close(&written);
  return fail_unless(code == 0, writer);
}

static int prepare(Writer *writer, const json_t *attributes, const Dataset *datasets, int count) {
  size_t largest = 0;
  for (int index = 0; index < count; index++)
    if (datasets[index].fill != NULL && slab_values(&datasets[index].slab) > largest)
      largest = slab_values(&datasets[index].slab);
  TRY(allocate_aligned(largest * sizeof(double), &writer->buffer));
  writer->attributes = json_deep_copy(attributes);
  TRY(json_put_text(writer->attributes, "ogive_version", OGIVE_VERSION));
  return json_put_integer(writer->attributes, "format_version", CHECKPOINT_FORMAT_VERSION);
}

int checkpoint_write(MPI_Comm comm, const char *path, const json_t *attributes,
                     const Dataset *datasets, int count) {
  Writer writer = {comm, path, .partial = path_partial(path)};
  PetscCallMPI(MPI_Bcast(&writer.partial, sizeof writer.partial, MPI_BYTE, 0, comm));
  int code = agree_on_error(comm, prepare(&writer, attributes, datasets, count));
  if (code == 0) code = write_partial(&writer, datasets, count);
  if (code == 0)
    code = agree_on_error(comm, is_root(comm) ? file_commit(writer.partial.text, path) : 0);
  if (code != 0 && is_root(comm)) (void)unlink(writer.partial.text);
  json_decref(writer.attributes);
  free(writer.buffer);
  return code;
}

static PetscLogEvent event;

int io_event_begin(void) {
  PetscCall(PetscLogEventRegister("OgiveIO", PETSC_OBJECT_CLASSID, &event)); // or finds it again
  return PetscLogEventBegin(event, 0, 0, 0, 0);
}

int io_event_end(int code) {
  const int ended = PetscLogEventEnd(event, 0, 0, 0, 0);
  return code != 0 ? code : ended;
}
