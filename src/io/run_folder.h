// A run's folder. Only one run may use it at a time, and an earlier run's results are kept. Calls
// are collective unless marked.
#ifndef OGIVE_IO_RUN_FOLDER_H
#define OGIVE_IO_RUN_FOLDER_H

#include "case/settings.h"
#include "io/console.h"
#include "io/files.h"

typedef struct {
  MPI_Comm comm;
  const FolderSettings *settings;
  Path path;
  Path earlier; // on the root: where run_folder_clear moved an earlier run, or empty
  bool locked;
  int lock;
} RunFolder;

// Makes and locks the folder. `shared` admits other shared holders: the slices of one sweep.
int run_folder_open(MPI_Comm comm, const FolderSettings *settings, bool shared, RunFolder *folder);
// Not collective; safe on a zeroed folder.
void run_folder_close(RunFolder *folder);
Path run_folder_file(const RunFolder *folder, const char *name);
// The root replaces one of the folder's files, as file_replace does. Does nothing without `save`.
int run_folder_write(const RunFolder *folder, const char *name, FileWriter *write,
                     const void *context);
// Tells the user "<what> in <the folder, or that file in it>", if anything is saved.
void run_folder_tell(const RunFolder *folder, Console console, const char *what, const char *name);

// The checkpoint to restart from; empty if none is asked for, or `restart_auto` finds none.
int run_folder_find_restart(MPI_Comm comm, const FolderSettings *settings, Path *checkpoint);

// Clears the folder for this run, once its input has passed every check. An earlier run's results
// move to earlier/N, or are deleted with `overwrite`. If `resumed` is the folder's own checkpoint,
// or the folder itself, only the summary is removed. `resumed` is NULL for a new run.
int run_folder_clear(RunFolder *folder, const char *resumed, Console console);
// The same for a study, which resumes with `restart_auto` if the folder holds its `subcases`.
int run_folder_clear_for_study(RunFolder *folder, const char *subcases, Console console);
// The same for a grid file of this name. A flow's files stay in place.
int run_folder_clear_for_grid(RunFolder *folder, const char *name, Console console);

#endif
