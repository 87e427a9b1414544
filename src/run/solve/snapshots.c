#include "run/solve/snapshots.h"

#include "base/json_values.h"
#include "parallel/agree.h"
#include "run/solve/store.h"

#include <dirent.h>

static int list_snapshot(SolveRun *solve, const char *file, double time) {
  XdmfSheet *longer =
      realloc(solve->snapshots, (size_t)(solve->snapshot_count + 1) * sizeof *longer);
  if (longer == NULL) return FAILURE(ERROR_SYSTEM, "out of memory for the list of snapshots");
  solve->snapshots = longer;
  longer[solve->snapshot_count++] = store_sheet(solve, file, time);
  return 0;
}

static int write_series(const SolveRun *solve) {
  XdmfField fields[FLOW_FIELDS];
  const Xdmf xdmf = {XDMF_SERIES_IN_TIME, solve->snapshots, solve->snapshot_count, fields,
                     store_fields(solve, fields)};
  const Path path = run_folder_file(&solve->run.folder, "snapshots.xmf");
  return solve->snapshot_count > 0 ? file_replace(path.text, xdmf_write, &xdmf)
                                   : path_remove(path.text);
}

int snapshot_write(SolveRun *solve) {
  const Path file = path_format("snapshots/step_%09ld.h5", solve->report.step);
  const bool root = is_root(solve->run.comm);
  TRY(agree_on_error(solve->run.comm,
                     root ? folder_make(run_folder_file(&solve->run.folder, "snapshots").text)
                          : 0));
  TRY(store_flow(solve, file.text));
  int code = root ? list_snapshot(solve, file.text, solve->report.time) : 0;
  if (root && code == 0) code = write_series(solve);
  return agree_on_error(solve->run.comm, code);
}

// The step in a name such as step_000000120.h5, or -1; `rest` gets what follows the number.
static long step_in(const char *name, char **rest) {
  static const char prefix[] = "step_";
  if (strncmp(name, prefix, sizeof prefix - 1) != 0) return -1;
  return strtol(name + sizeof prefix - 1, rest, 10);
}

static int carry_snapshot(SolveRun *solve, const char *folder, const char *name) {
  char *extension = NULL;
  const long step = step_in(name, &extension);
  if (step < 0 || step > solve->report.step || strcmp(extension, ".h5") != 0) return 0;
  const Path own = run_folder_file(&solve->run.folder, "snapshots");
  const Path to = path_format("%s/%s", own.text, name);
  TRY(folder_make(own.text));
  return path_exists(to.text) ? 0 : file_link(path_format("%s/%s", folder, name).text, to.text);
}

static int review_snapshot(SolveRun *solve, const char *folder, const char *name) {
  char *extension = NULL;
  const long step = step_in(name, &extension);
  if (step < 0) return 0;
  const Path path = path_format("%s/%s", folder, name);
  const bool whole = strcmp(extension, ".h5") == 0;
  if (whole && step > solve->report.step) return path_remove(path.text);
  if (!whole) return 0;

  Checkpoint snapshot = {0};
  const bool opens = checkpoint_peek(MPI_COMM_SELF, path.text, &snapshot) == 0;
  int cells[MOST_AXES];
  stored_cells(snapshot.attributes, cells);
  const bool fits = opens && memcmp(cells, solve->grid->boundaries.cells, sizeof cells) == 0;
  const double time = json_number_at(snapshot.attributes, "time");
  checkpoint_close(&snapshot);
  if (fits) return list_snapshot(solve, path_format("snapshots/%s", name).text, time);
  console_warn(solve->run.console, "%s is damaged, and is left out of snapshots.xmf", path.text);
  return 0;
}

static int for_each_entry(SolveRun *solve, const char *folder,
                          int (*visit)(SolveRun *, const char *folder, const char *name)) {
  struct dirent **entries = NULL;
  const int count = scandir(folder, &entries, NULL, alphasort);
  int code = 0;
  for (int index = 0; index < count; index++) {
    if (code == 0) code = visit(solve, folder, entries[index]->d_name);
    free(entries[index]);
  }
  free(entries);
  return code;
}

// Brings in the snapshots that lead up to the resumed checkpoint, if they lie in another folder.
static int carry_earlier_snapshots(SolveRun *solve) {
  const Run *run = &solve->run;
  if (!path_exists(run->resumed.text) && run->folder.earlier.text[0] != '\0') // it was moved there
    return for_each_entry(solve, path_format("%s/snapshots", run->folder.earlier.text).text,
                          carry_snapshot);
  if (solve->asked->snapshot_every == 0) return 0;
  const Path beside = path_parent(run->resumed.text);
  TRY(for_each_entry(solve, beside.text, carry_snapshot));
  return for_each_entry(solve, path_format("%s/snapshots", beside.text).text, carry_snapshot);
}

static int resume_series(SolveRun *solve) {
  TRY(carry_earlier_snapshots(solve));
  TRY(for_each_entry(solve, run_folder_file(&solve->run.folder, "snapshots").text,
                     review_snapshot));
  return write_series(solve);
}

int snapshots_resume(SolveRun *solve) {
  return agree_on_error(solve->run.comm, is_root(solve->run.comm) ? resume_series(solve) : 0);
}
