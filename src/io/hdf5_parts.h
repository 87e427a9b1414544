// The HDF5 calls that writing and reading a checkpoint share. They return false on failure, and the
// caller writes the message: the same fault means a full disk in writing and a damaged file in
// reading.
#ifndef OGIVE_IO_HDF5_PARTS_H
#define OGIVE_IO_HDF5_PARTS_H

#include "io/slab.h"

#include <jansson.h>
#include <mpi.h>
#include <stdbool.h>

// Each returns the file's identifier, or a negative one. Those with a `comm` are collective.
hid_t hdf5_create(const char *path);
hid_t hdf5_open(MPI_Comm comm, const char *path);
hid_t hdf5_open_to_write(MPI_Comm comm, const char *path);
// Closes a file that was open for writing. Safe on a negative identifier.
bool hdf5_close(hid_t file);
// Whether hdf5_close has ever failed. HDF5 then crashes if it is shut down, as by MPI_Finalize.
bool hdf5_is_stuck(void);

typedef enum { TRANSFER_WRITE, TRANSFER_READ, TRANSFER_READ_ALONE } Transfer;

// Moves a slab between a dataset and memory; collective except with TRANSFER_READ_ALONE.
bool hdf5_transfer(MPI_Comm comm, hid_t dataset, Transfer transfer, const Slab *slab, void *values);

// The root group's attributes, as a flat object of integers, reals and texts.
bool hdf5_write_attributes(hid_t file, const json_t *attributes);
bool hdf5_read_attributes(hid_t file, json_t *attributes);

#endif
