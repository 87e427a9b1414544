// Checkpoints: HDF5 files that are refused unless they are intact. Each rank writes its own part of
// every dataset, under checksums that do not depend on the number of ranks. All calls are
// collective, and fail on every rank together. docs/file-formats.md describes the format.
#ifndef OGIVE_IO_CHECKPOINT_H
#define OGIVE_IO_CHECKPOINT_H

#include "io/files.h"
#include "io/slab.h"

#include <hdf5.h>
#include <jansson.h>
#include <mpi.h>

enum { CHECKPOINT_FORMAT_VERSION = 1 };

typedef struct Dataset Dataset;
struct Dataset {
  const char *name; // such as "/flow/density"; groups are made as needed
  Slab slab;
  // The slab's values in C order. If `fill` is set, `source` and `variant` are instead its
  // arguments, and it computes the values into a temporary buffer.
  const void *source;
  void (*fill)(const Dataset *dataset, void *values);
  int variant;
  bool opaque; // 64-bit words instead of doubles
};

// `attributes` is a flat object of integers, reals and texts, the same on every rank. The file
// replaces an earlier one only once it is on disk and has been read back.
int checkpoint_write(MPI_Comm comm, const char *path, const json_t *attributes,
                     const Dataset *datasets, int count);

typedef struct {
  MPI_Comm comm;
  Path path;
  hid_t file;
  json_t *attributes;
} Checkpoint;

// Opens a checkpoint and verifies only its attributes, for a reader that needs nothing else.
int checkpoint_peek(MPI_Comm comm, const char *path, Checkpoint *checkpoint);
// Opens a checkpoint and verifies every value. A missing, foreign or damaged file is an
// ERROR_INPUT.
int checkpoint_open(MPI_Comm comm, const char *path, Checkpoint *checkpoint);
// Reads a slab. Refuses a dataset that is absent, or whose size is not slab->size. The ranks' parts
// may overlap.
int checkpoint_read(const Checkpoint *checkpoint, const char *name, const Slab *slab, void *values);
// Safe on a zeroed checkpoint, and needed after a failed open too.
void checkpoint_close(Checkpoint *checkpoint);

// The PETSc log event OgiveIO, which times reading and writing for -log_view.
int io_event_begin(void);
// Ends the event. Returns `code`, the outcome of the timed work, or this call's error if that is 0.
int io_event_end(int code);

#endif
