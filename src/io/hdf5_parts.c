#include "io/hdf5_parts.h"

#include "base/path.h"
#include "parallel/agree.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifndef H5_HAVE_PARALLEL
#error "Ogive needs an HDF5 built with MPI; give its pkg-config name to make as HDF5_PC"
#endif

enum { TEXT_LIMIT = 1 << 20 };

static bool is_parallel(MPI_Comm comm) {
  int ranks = 1;
  return MPI_Comm_size(comm, &ranks) == MPI_SUCCESS && ranks > 1;
}

// Closes any kind of identifier, if it is one.
static bool release(hid_t id) { return id >= 0 && H5Idec_ref(id) >= 0; }

static hid_t file_access(MPI_Comm comm) {
  (void)H5Eset_auto2(H5E_DEFAULT, NULL, NULL);
  const hid_t access = H5Pcreate(H5P_FILE_ACCESS);
  // The 1.8 format checksums its own metadata; without spare blocks, no byte goes unchecked.
  bool ok = access >= 0 && H5Pset_libver_bounds(access, H5F_LIBVER_V18, H5F_LIBVER_V18) >= 0 &&
            H5Pset_meta_block_size(access, 0) >= 0 && H5Pset_small_data_block_size(access, 0) >= 0;
#if H5_VERSION_GE(1, 12, 1) || (H5_VERSION_GE(1, 10, 7) && !H5_VERSION_GE(1, 11, 0))
  // HDF5's own lock fails on some cluster file systems, and a file is never changed in place.
  ok = ok && H5Pset_file_locking(access, false, true) >= 0;
#endif
  if (is_parallel(comm)) ok = ok && H5Pset_fapl_mpio(access, comm, MPI_INFO_NULL) >= 0;
  if (ok) return access;
  release(access);
  return H5I_INVALID_HID;
}

hid_t hdf5_create(const char *path) {
  const hid_t access = file_access(MPI_COMM_SELF), creation = H5Pcreate(H5P_FILE_CREATE);
  hid_t file = H5I_INVALID_HID;
  if (H5Pset_attr_phase_change(creation, 200, 100) >= 0) // attributes stay in the group's header
    file = H5Fcreate(path, H5F_ACC_TRUNC, creation, access);
  release(creation);
  release(access);
  return file;
}

static hid_t open_file(MPI_Comm comm, const char *path, unsigned mode) {
  const hid_t access = file_access(comm), file = H5Fopen(path, mode, access);
  release(access);
  return file;
}

// ROMIO, the MPI-IO of MPICH and of Open MPI on Lustre, reads everything before a colon as the name
// of a file system. So a path with a colon, such as one with a time of day, is opened through a
// descriptor.
static hid_t open_any_path(MPI_Comm comm, const char *path, unsigned mode) {
  if (!is_parallel(comm) || strchr(path, ':') == NULL) return open_file(comm, path, mode);
  const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
  const Path alias = path_format("/proc/self/fd/%d", descriptor);
  const bool reachable = agree_on_error(comm, access(alias.text, F_OK) != 0) == 0;
  const hid_t file = open_file(comm, reachable ? alias.text : path, mode);
  if (descriptor >= 0) (void)close(descriptor);
  return file;
}

hid_t hdf5_open(MPI_Comm comm, const char *path) {
  return open_any_path(comm, path, H5F_ACC_RDONLY);
}

hid_t hdf5_open_to_write(MPI_Comm comm, const char *path) {
  return open_any_path(comm, path, H5F_ACC_RDWR);
}

static bool stuck;

bool hdf5_close(hid_t file) {
  const bool closed = file < 0 || H5Fclose(file) >= 0;
  stuck |= !closed;
  return closed;
}

bool hdf5_is_stuck(void) { return stuck; }

bool hdf5_transfer(MPI_Comm comm, hid_t dataset, Transfer transfer, const Slab *slab,
                   void *values) {
  const hid_t stored = H5Dget_type(dataset), in_file = H5Dget_space(dataset);
  const hid_t in_memory = H5Screate_simple(slab->axes, slab->count, NULL);
  const hid_t mode = H5Pcreate(H5P_DATASET_XFER);
  const hid_t type = H5Tget_class(stored) == H5T_FLOAT ? H5T_NATIVE_DOUBLE : H5T_NATIVE_UINT64;
  bool ok = slab_values(slab) == 0 ? H5Sselect_none(in_file) >= 0 && H5Sselect_none(in_memory) >= 0
                                   : H5Sselect_hyperslab(in_file, H5S_SELECT_SET, slab->start, NULL,
                                                         slab->count, NULL) >= 0;
  if (transfer != TRANSFER_READ_ALONE && is_parallel(comm))
    ok = ok && H5Pset_dxpl_mpio(mode, H5FD_MPIO_COLLECTIVE) >= 0;
  ok = ok &&
       (transfer == TRANSFER_WRITE ? H5Dwrite(dataset, type, in_memory, in_file, mode, values)
                                   : H5Dread(dataset, type, in_memory, in_file, mode, values)) >= 0;
  release(mode);
  release(in_memory);
  release(in_file);
  release(stored);
  return ok;
}

static bool write_attribute(hid_t file, const char *name, hid_t stored, hid_t held,
                            const void *value) {
  const hid_t scalar = H5Screate(H5S_SCALAR);
  const hid_t attribute = H5Acreate2(file, name, stored, scalar, H5P_DEFAULT, H5P_DEFAULT);
  const bool written = H5Awrite(attribute, held, value) >= 0;
  release(scalar);
  return release(attribute) && written;
}

// Strings have a fixed length, since HDF5 keeps the others on a heap that it does not checksum.
static bool write_text(hid_t file, const char *name, const char *text) {
  const hid_t type = H5Tcopy(H5T_C_S1);
  const bool written = H5Tset_size(type, strlen(text) + 1) >= 0 &&
                       H5Tset_cset(type, H5T_CSET_UTF8) >= 0 &&
                       write_attribute(file, name, type, type, text);
  return release(type) && written;
}

bool hdf5_write_attributes(hid_t file, const json_t *attributes) {
  const char *name = NULL;
  json_t *value = NULL;
  bool ok = true;
  json_object_foreach((json_t *)attributes, name, value) {
    const long long integer = json_integer_value(value);
    const double real = json_real_value(value);
    if (json_is_integer(value))
      ok = ok && write_attribute(file, name, H5T_STD_I64LE, H5T_NATIVE_LLONG, &integer);
    if (json_is_real(value))
      ok = ok && write_attribute(file, name, H5T_IEEE_F64LE, H5T_NATIVE_DOUBLE, &real);
    if (json_is_string(value)) ok = ok && write_text(file, name, json_string_value(value));
  }
  return ok;
}

static json_t *read_text(hid_t attribute, hid_t type) {
  const size_t size = H5Tget_size(type);
  if (size > TEXT_LIMIT || H5Tis_variable_str(type) != 0) return json_null();
  char *text = calloc(size + 1, 1);
  json_t *value = text != NULL && H5Aread(attribute, type, text) >= 0 ? json_string(text) : NULL;
  free(text);
  return value;
}

// Returns JSON null for an attribute of a type that Ogive never writes, and NULL on failure.
static json_t *read_value(hid_t attribute) {
  const hid_t type = H5Aget_type(attribute), space = H5Aget_space(attribute);
  long long integer = 0;
  double real = 0;
  json_t *value = NULL;
  switch (H5Sget_simple_extent_npoints(space) == 1 ? H5Tget_class(type) : H5T_NO_CLASS) {
  case H5T_INTEGER:
    if (H5Aread(attribute, H5T_NATIVE_LLONG, &integer) >= 0) value = json_integer(integer);
    break;
  case H5T_FLOAT:
    if (H5Aread(attribute, H5T_NATIVE_DOUBLE, &real) >= 0) value = json_real(real);
    break;
  case H5T_STRING: value = read_text(attribute, type); break;
  default: value = json_null();
  }
  release(space);
  release(type);
  return value;
}

static herr_t read_attribute(hid_t group, const char *name, const H5A_info_t *info,
                             void *attributes) {
  (void)info;
  const hid_t attribute = H5Aopen(group, name, H5P_DEFAULT);
  if (attribute < 0) return -1;
  const int failed = json_object_set_new(attributes, name, read_value(attribute));
  release(attribute);
  return failed ? -1 : 0;
}

bool hdf5_read_attributes(hid_t file, json_t *attributes) {
  return H5Aiterate2(file, H5_INDEX_NAME, H5_ITER_NATIVE, NULL, read_attribute, attributes) >= 0;
}
