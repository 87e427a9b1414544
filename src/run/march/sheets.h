// Converts a march's recorded lines to sheets of cells, in the layout that `ogive solve` writes.
#ifndef OGIVE_RUN_MARCH_SHEETS_H
#define OGIVE_RUN_MARCH_SHEETS_H

#include "io/xdmf.h"
#include "run/march/state.h"

enum { SHEET_DATASET_LIMIT = 12 };

// In 3D, a sheet is one cross-flow plane. In 2D it is the whole flow, from the lower side's end,
// around the nose, to the upper side's end.
typedef struct {
  const MarchRun *owner;
  int set; // the plane, or in 2D the last set
  XdmfSheet xdmf;
  char names[SHEET_DATASET_LIMIT][96];
} MarchSheet;

// `group` is empty for the sheet in /grid and /flow.
void sheet_create(const MarchRun *self, int set, const char *group, MarchSheet *sheet);
// Returns how many datasets it filled in; they point into the sheet.
int sheet_datasets(MarchSheet *sheet, Dataset *datasets);
int sheets_write_xdmf(const MarchRun *self, const XdmfSheet *sheets, int count);

#endif
