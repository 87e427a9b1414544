#include "io/run_folder.h"

#include "base/error.h"
#include "parallel/agree.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <petscsys.h>
#include <sys/file.h>
#include <unistd.h>

// The ranks of a killed launcher outlive it by a second or two.
enum { LOCK_WAIT_MS = 3000, LOCK_POLL_MS = 20 };

// The entries of a subfolder whose names match a pattern.
typedef struct {
  const char *subfolder, *pattern;
  bool continued; // a run resumed from a snapshot continues these files
} Results;

// The files that runs write; anything else in a folder is the user's, and is left alone. The
// checkpoint comes first, so that a folder left half cleared by a killed run is never resumed.
static const Results flow_results[] = {{".", "solution.h5", false},
                                       {".", "solution.xmf", false},
                                       {".", "solution.cgns", false},
                                       {".", "solution.xyz", false},
                                       {".", "solution.q", false},
                                       {".", "solution_binary.xyz", false},
                                       {".", "solution_binary.q", false},
                                       {".", "summary.json", false},
                                       {".", "history.csv", true},
                                       {".", "history.before.csv", false},
                                       {".", "surface.csv", false},
                                       {".", "surface.xmf", false},
                                       {".", "span.csv", false},
                                       {".", "sections.csv", false},
                                       {".", "snapshots.xmf", false},
                                       {".", "polar.csv", false},
                                       {".", "refine.csv", false},
                                       {"snapshots", "step_[0-9]*.h5*", true},
                                       {"points", "m[0-9]*_[ac]*[0-9]", false},
                                       {"levels", "[0-9]*x*[0-9]", false},
                                       {0}};

static int take_lock(RunFolder *folder, bool shared) {
  TRY(folder_make(folder->path.text));
  if (access(folder->path.text, W_OK | X_OK) != 0)
    return file_failure("write in", folder->path.text);
  const Path lock = run_folder_file(folder, ".lock");
  folder->lock = open(lock.text, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (folder->lock < 0) return file_failure("write in", folder->path.text);
  folder->locked = true;
  for (int waited = 0; waited < LOCK_WAIT_MS; waited += LOCK_POLL_MS) {
    // Any other error means a file system without locks, as on some clusters, so continue.
    if (flock(folder->lock, (shared ? LOCK_SH : LOCK_EX) | LOCK_NB) == 0 || errno != EWOULDBLOCK)
      return 0;
    (void)usleep(1000 * LOCK_POLL_MS);
  }
  return FAILURE(ERROR_INPUT,
                 "%s is in use by another run; wait for it to end, or choose another -output",
                 folder->path.text);
}

int run_folder_open(MPI_Comm comm, const FolderSettings *settings, bool shared, RunFolder *folder) {
  *folder = (RunFolder){.comm = comm, .settings = settings, .path = settings->path};
  char *text = folder->path.text;
  for (size_t length = strlen(text); length > 1 && text[length - 1] == '/';) text[--length] = '\0';
  return agree_on_error(comm, settings->save && is_root(comm) ? take_lock(folder, shared) : 0);
}

void run_folder_close(RunFolder *folder) {
  if (folder->locked) (void)close(folder->lock);
  folder->locked = false;
}

Path run_folder_file(const RunFolder *folder, const char *name) {
  return path_format("%s/%s", folder->path.text, name);
}

int run_folder_write(const RunFolder *folder, const char *name, FileWriter *write,
                     const void *context) {
  if (!folder->settings->save) return 0;
  const Path path = run_folder_file(folder, name);
  return agree_on_error(folder->comm,
                        is_root(folder->comm) ? file_replace(path.text, write, context) : 0);
}

void run_folder_tell(const RunFolder *folder, Console console, const char *what, const char *name) {
  if (folder->settings->save)
    console_say(console, "%s in %s", what,
                name != NULL ? run_folder_file(folder, name).text : folder->path.text);
}

int run_folder_find_restart(MPI_Comm comm, const FolderSettings *settings, Path *checkpoint) {
  *checkpoint = (Path){""};
  if (settings->restart_auto) {
    const Path own = path_format("%s/solution.h5", settings->path.text);
    if (path_exists(own.text)) *checkpoint = own;
  } else if (settings->restart != NULL) {
    *checkpoint =
        path_format(path_is_folder(settings->restart) ? "%s/solution.h5" : "%s", settings->restart);
  } else {
    return 0;
  }
  // Nodes may see a shared file system at different moments; the root's view counts.
  PetscCallMPI(MPI_Bcast(checkpoint, sizeof *checkpoint, MPI_BYTE, 0, comm));
  return 0;
}

static int remove_partial_files(const RunFolder *folder) {
  for (const Results *results = flow_results; results->pattern != NULL; results++)
    if (strcmp(results->subfolder, ".") == 0)
      TRY(partials_remove(folder->path.text, results->pattern));
  return 0;
}

static int archive(RunFolder *folder, const char *subfolder, const char *name) {
  const Path from = path_format("%s/%s/%s", folder->path.text, subfolder, name);
  if (folder->settings->overwrite) return path_remove(from.text);
  for (int number = 1; folder->earlier.text[0] == '\0'; number++) {
    const Path candidate = path_format("%s/earlier/%d", folder->path.text, number);
    if (!path_exists(candidate.text)) folder->earlier = candidate;
  }
  const Path to = path_format("%s/%s/%s", folder->earlier.text, subfolder, name);
  TRY(folder_make(path_parent(to.text).text));
  return rename(from.text, to.text) == 0 ? 0 : file_failure("move", from.text);
}

static int archive_all(RunFolder *folder, const Results *results) {
  const Path subfolder = run_folder_file(folder, results->subfolder);
  struct dirent **entries = NULL;
  const int count = scandir(subfolder.text, &entries, NULL, NULL);
  int code = 0, found = 0;
  for (int index = 0; index < count; index++) {
    if (code == 0 && fnmatch(results->pattern, entries[index]->d_name, 0) == 0) {
      code = archive(folder, results->subfolder, entries[index]->d_name);
      found++;
    }
    free(entries[index]);
  }
  free(entries);
  if (found > 0) (void)rmdir(subfolder.text); // fails, as it should, if anything is left
  return code;
}

static int clear(RunFolder *folder, const Results *results, const char *resumed, Console console) {
  TRY(remove_partial_files(folder));
  TRY(partials_remove(folder->path.text, "grid.xyz"));
  TRY(partials_remove(folder->path.text, "grid.cgns"));
  TRY(partials_remove(run_folder_file(folder, "snapshots").text, "step_*.h5"));
  const Path own = run_folder_file(folder, "solution.h5");
  if (resumed != NULL &&
      (paths_are_one_file(resumed, own.text) || paths_are_one_file(resumed, folder->path.text)))
    return path_remove(run_folder_file(folder, "summary.json").text);

  // The resumed run cuts these back to its own step.
  const bool rewinds =
      resumed != NULL && folder->settings->overwrite &&
      paths_are_one_file(path_parent(resumed).text, run_folder_file(folder, "snapshots").text);
  for (; results->pattern != NULL; results++)
    if (!rewinds || !results->continued) TRY(archive_all(folder, results));
  if (folder->earlier.text[0] != '\0')
    console_say(console, "The earlier run's results are kept in %s (-overwrite would delete them).",
                folder->earlier.text);
  return 0;
}

static int clear_on_root(RunFolder *folder, const Results *results, const char *resumed,
                         Console console) {
  if (!folder->settings->save) return 0;
  return agree_on_error(folder->comm,
                        is_root(folder->comm) ? clear(folder, results, resumed, console) : 0);
}

int run_folder_clear(RunFolder *folder, const char *resumed, Console console) {
  return clear_on_root(folder, flow_results, resumed, console);
}

int run_folder_clear_for_study(RunFolder *folder, const char *subcases, Console console) {
  const bool resumes =
      folder->settings->restart_auto && path_exists(run_folder_file(folder, subcases).text);
  return run_folder_clear(folder, resumes ? folder->path.text : NULL, console);
}

// A grid file stays when a flow is solved in the same folder, possibly on that grid, and when the
// grid is written there in another format.
int run_folder_clear_for_grid(RunFolder *folder, const char *name, Console console) {
  const Results results[] = {{".", name, false}, {".", "summary.json", false}, {0}};
  return clear_on_root(folder, results, NULL, console);
}
