#include "io/run_folder.h"

#include "base/error.h"
#include "domain/agree.h"

#include <errno.h>
#include <fcntl.h>
#include <petscsys.h>
#include <sys/file.h>
#include <unistd.h>

// The ranks of a killed launcher outlive it by a second or two.
enum { LOCK_WAIT_MS = 3000, LOCK_POLL_MS = 20 };

// What runs write. Anything else in a folder is the user's, and is left alone. A grid stays when a
// flow is solved beside it, which may well be on that very grid.
static const char *const flow_results[] = {"solution.h5",
                                           "solution.xmf",
                                           "summary.json",
                                           "history.csv",
                                           "history.before.csv",
                                           "surface.csv",
                                           "snapshots.xmf",
                                           "snapshots",
                                           "polar.csv",
                                           "points",
                                           "refine.csv",
                                           "levels",
                                           NULL};
static const char *const grid_results[] = {"grid.xyz", "summary.json", NULL};

static int take_lock(RunFolder *folder, bool shared) {
  TRY(folder_make(folder->path.text));
  if (access(folder->path.text, W_OK | X_OK) != 0)
    return file_failure("write in", folder->path.text);
  const Path lock = run_folder_file(folder, ".lock");
  folder->lock = open(lock.text, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
  if (folder->lock < 0) return file_failure("write in", folder->path.text);
  folder->locked = true;
  for (int waited = 0; waited < LOCK_WAIT_MS; waited += LOCK_POLL_MS) {
    // Any other error means a file system without locks, as some clusters mount; go on without.
    if (flock(folder->lock, (shared ? LOCK_SH : LOCK_EX) | LOCK_NB) == 0 || errno != EWOULDBLOCK)
      return 0;
    (void)usleep(1000 * LOCK_POLL_MS);
  }
  return FAILURE(ERROR_INPUT,
                 "%s is in use by another run; wait for it to end, or choose another -output",
                 folder->path.text);
}

int run_folder_open(MPI_Comm comm, const char *path, bool shared, RunFolder *folder) {
  *folder = (RunFolder){.comm = comm, .path = path_format("%s", path)};
  char *text = folder->path.text;
  for (size_t length = strlen(text); length > 1 && text[length - 1] == '/';) text[--length] = '\0';
  return agree_on_error(comm, is_root(comm) ? take_lock(folder, shared) : 0);
}

void run_folder_close(RunFolder *folder) {
  if (folder->locked) (void)close(folder->lock);
  folder->locked = false;
}

Path run_folder_file(const RunFolder *folder, const char *name) {
  return path_format("%s/%s", folder->path.text, name);
}

int run_folder_find_restart(const RunFolder *folder, const Case *c, Path *checkpoint) {
  *checkpoint = path_format("%s", c->restart);
  if (c->restart[0] == '\0') return 0;
  if (case_restarts_itself(c)) {
    *checkpoint = run_folder_file(folder, "solution.h5");
    if (!path_exists(checkpoint->text)) checkpoint->text[0] = '\0';
  } else if (path_is_folder(c->restart)) {
    *checkpoint = path_format("%s/solution.h5", c->restart);
  }
  // Nodes may see a shared file system at different moments; the root's view counts.
  PetscCallMPI(MPI_Bcast(checkpoint, sizeof *checkpoint, MPI_BYTE, 0, folder->comm));
  return 0;
}

static bool holds(const RunFolder *folder, const char *name) {
  return path_exists(run_folder_file(folder, name).text);
}

static int remove_partial_files(const RunFolder *folder) {
  for (const char *const *name = flow_results; *name != NULL; name++)
    TRY(path_remove(path_partial(run_folder_file(folder, *name).text).text));
  return 0;
}

static int move_aside(RunFolder *folder, const char *const *names, Console console) {
  int number = 1;
  do folder->earlier = path_format("%s/earlier/%d", folder->path.text, number++);
  while (path_exists(folder->earlier.text));
  TRY(folder_make(folder->earlier.text));
  for (; *names != NULL; names++) {
    const Path from = run_folder_file(folder, *names);
    const Path to = path_format("%s/%s", folder->earlier.text, *names);
    if (rename(from.text, to.text) != 0 && errno != ENOENT) return file_failure("move", from.text);
  }
  console_say(console, "The earlier run's results are kept in %s (-overwrite would delete them).",
              folder->earlier.text);
  return 0;
}

static int clear(RunFolder *folder, const Case *c, const char *resumed, Console console) {
  TRY(remove_partial_files(folder));
  const Path own = run_folder_file(folder, "solution.h5");
  if (resumed != NULL &&
      (paths_are_one_file(resumed, own.text) || paths_are_one_file(resumed, folder->path.text)))
    return path_remove(run_folder_file(folder, "summary.json").text);

  const char *const *names = c->command == COMMAND_GRID ? grid_results : flow_results;
  bool any = false;
  for (const char *const *name = names; *name != NULL; name++) any = any || holds(folder, *name);
  if (any && !c->overwrite) return move_aside(folder, names, console);
  for (; *names != NULL; names++) TRY(path_remove(run_folder_file(folder, *names).text));
  return 0;
}

int run_folder_clear(RunFolder *folder, const Case *c, const char *resumed, Console console) {
  return agree_on_error(folder->comm,
                        is_root(folder->comm) ? clear(folder, c, resumed, console) : 0);
}

int run_folder_clear_for_study(RunFolder *folder, const Case *c, const char *members,
                               Console console) {
  const bool resumes = case_restarts_itself(c) && holds(folder, members);
  return run_folder_clear(folder, c, resumes ? folder->path.text : NULL, console);
}
