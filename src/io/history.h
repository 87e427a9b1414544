// history.csv, one row for each step, written by the root. A checkpoint records the length and CRC
// that the file had at that moment; a restart keeps just those bytes, so no row is lost or
// repeated.
#ifndef OGIVE_IO_HISTORY_H
#define OGIVE_IO_HISTORY_H

#include "io/run_folder.h"

// The columns that every command's history begins with.
#define HISTORY_HEADER                                                                             \
  "step,time,residual,change_density,change_u,change_v,change_pressure,cl,cd,cm"

typedef struct {
  MPI_Comm comm;
  Path path;
  const char *header;
  int columns;
  FILE *stream; // on the root
  char *memory; // the stream's buffer, if the run is not saved
  size_t memory_size;
  long long bytes;
  unsigned long crc;
  double flushed_at;
  int failure; // errno of the first write that failed, or 0: raise INTERRUPT_FAILURE if it is set
} History;

typedef struct {
  double mean, least, most;
} Spread;

// Collective; follows run_folder_clear. `resumed` and `attributes` are the path and attributes of
// the checkpoint that the run resumes from, or NULL. The earlier rows are looked for beside that
// checkpoint.
int history_open(const RunFolder *folder, const char *header, const char *resumed,
                 const json_t *attributes, Console console, History *history);
// Not collective: a failure is reported by the next history_mark.
void history_append(History *history, const double *values);
// Collective. Flushes every row to disk, and adds the file's length and CRC to a checkpoint's
// attributes, if they are given.
int history_mark(History *history, json_t *attributes);
// Collective; follows history_mark. The mean and range of each column, over the rows from
// `first_step` on; nan if there are none.
int history_spread(const History *history, long first_step, Spread *spreads);
// Collective; follows history_mark. Gives the root the columns, as "history.cl" and so on.
int history_keep(const History *history, Arrays *arrays);
// Not collective; safe on a zeroed history.
void history_close(History *history);

#endif
