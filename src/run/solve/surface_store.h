// The flow on the walls as files: surface.csv, and for a 3D grid a group /surface/N in the
// checkpoint for each sheet, with surface.xmf to view them.
#ifndef OGIVE_RUN_SOLVE_SURFACE_STORE_H
#define OGIVE_RUN_SOLVE_SURFACE_STORE_H

#include "io/checkpoint.h"
#include "run/solve/state.h"

enum { SHEET_DATASETS = 4, SURFACE_DATASET_LIMIT = SHEET_DATASETS * SEGMENT_LIMIT };

typedef struct {
  const Sheet *sheet;
  const WallSample *samples;
  char names[SHEET_DATASETS][48];
} StoredSheet;

// Returns how many datasets it filled in. They point into `stored`, which has one entry per sheet.
int surface_datasets(MPI_Comm comm, const Surface *surface, const WallSample *samples,
                     StoredSheet *stored, Dataset *datasets);
// Collective. Writes surface.xmf, if there is a wall.
int surface_write_xdmf(const RunFolder *folder, const Surface *surface);

// Collective.
int surface_write_csv(const SolveRun *solve, const WallSample *samples, int count);

#endif
