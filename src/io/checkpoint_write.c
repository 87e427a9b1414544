#include "base/allocate.h"
#include "base/error.h"
#include "base/json_values.h"
#include "io/checkpoint.h"
#include "io/checksum.h"
#include "io/console.h"
#include "io/hdf5_parts.h"
#include "ogive.h"
#include "parallel/agree.h"

#include <errno.h>
#include <fcntl.h>
#include <petscsys.h>
#include <unistd.h>

enum { METADATA_ALLOWANCE = 16 << 10, HEADER_ALLOWANCE = 1 << 10 };

typedef struct {
  MPI_Comm comm;
  const char *path;
  Path partial;
  json_t *attributes; // the caller's, with the checksums added as they become known
  void *buffer;       // for the largest filled dataset
} Writer;

static int fail_unless(bool sound, const Writer *writer) {
  const int code = sound ? 0
                         : FAILURE(ERROR_SYSTEM,
                                   "cannot write %s; check the disk and its quota, then go on "
                                   "with -restart auto",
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
// claims the space first, where failure is plain.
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
static bool lay_out(const Writer *writer, const Dataset *datasets, int count) {
  const hid_t file = hdf5_create(writer->partial.text);
  bool sound = file >= 0;
  for (int index = 0; sound && index < count; index++)
    sound = create_dataset(file, &datasets[index]);
  return hdf5_close(file) && sound;
}

static bool add_attributes(const Writer *writer) {
  const long long sum = (long long)checksum_attributes(writer->attributes);
  if (json_put_integer(writer->attributes, "checksum", sum) != 0) return false;
  const hid_t file = hdf5_open_to_write(MPI_COMM_SELF, writer->partial.text);
  const bool sound = file >= 0 && hdf5_write_attributes(file, writer->attributes);
  return hdf5_close(file) && sound;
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
  // Every node's cache must reach the disk, and only MPI-IO can see to that.
  if (code == 0) code = fail_unless(H5Fflush(file, H5F_SCOPE_GLOBAL) >= 0, writer);
  const bool closed = hdf5_close(file);
  TRY(code);
  return fail_unless(closed, writer);
}

static int write_partial(Writer *writer, const Dataset *datasets, int count) {
  const off_t bytes = file_size(writer->attributes, datasets, count);
  const bool root = is_root(writer->comm);
  TRY(reserve(writer, bytes));
  TRY(fail_unless(!root || lay_out(writer, datasets, count), writer));
  TRY(reserve(writer, bytes)); // again: creating the file gave the space back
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
