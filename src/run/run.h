// The one loop that solve and march share: start or resume, step, record, checkpoint, stop and
// report. All calls that return a code are collective.
#ifndef OGIVE_RUN_RUN_H
#define OGIVE_RUN_RUN_H

#include "base/error.h"
#include "io/checkpoint.h"
#include "io/history.h"
#include "io/interrupt.h"
#include "io/summary.h"

enum { PROGRESS_ROW_SIZE = 160 };

// What the loop needs of a solver. `self` is the solver's own state.
typedef struct {
  Command command;
  const char *history_header;
  bool survives_failure; // a step that fails leaves the last good state, which is then stored

  // Starts from the checkpoint's state, or from the free stream if it is NULL. With `may_resume`
  // the solver may continue the checkpoint's run, and then calls run_resume; otherwise the state is
  // an initial guess.
  int (*start)(void *self, const Checkpoint *checkpoint, bool may_resume);
  // Takes a step and fills its row of the history. `interrupt` holds this rank's request on entry,
  // and the highest over all ranks on return.
  int (*step)(void *self, Interrupt *interrupt, double *history_row);
  // Records what the results need from the current state, and concludes the run if it has ended.
  // `stepped` is false for the initial state.
  int (*observe)(void *self, bool stepped);
  // Returns the fraction of the work that is done, or 0 if unknown, and fills `row` for the
  // console. `row` may be left empty.
  double (*progress)(const void *self, char row[PROGRESS_ROW_SIZE]);
  // Where the run is, in words that can follow "stopped at".
  Path (*position)(const void *self);
  // Writes solution.h5 and solution.xmf. `unchanged` means that the folder's checkpoint already
  // holds this state.
  int (*store)(void *self, bool unchanged);
  // Writes the remaining files, adds the results to the summary, and prints them.
  int (*report)(void *self, json_t *summary);
} SolverInterface;

typedef struct {
  MPI_Comm comm;
  const RunSettings *settings;
  const SolverInterface *interface;
  void *solver;
  Console console;
  OptionRecord options;        // the options, with the values that this run resolves
  const char *notes;           // notes on the input, already printed
  const char *progress_header; // printed above the rows of `progress`
  RunFolder folder;
  History history;

  long step, first_step; // the first counts across restarts; the second is where this process began
  double seconds;        // spent starting and stepping
  RunStatus status;
  char message[ERROR_MESSAGE_SIZE]; // why the status is not a success
  Path resumed;                     // the checkpoint that the run resumed from, or empty
  json_t *resumed_attributes;
} Run;

// Close the run even on failure.
int run_create(MPI_Comm comm, const RunSettings *settings, const SolverInterface *interface,
               void *solver, Run *run);
// Runs to the end. `guess` names a checkpoint to use as the initial guess when there is none to
// restart from, or is NULL. A run that ends without success still returns 0, and its summary says
// why. Whatever is returned, the caller releases the summary, which may be NULL.
int run_execute(Run *run, const char *guess, json_t **summary);
void run_close(Run *run);

// The remaining functions are for the solvers.
void run_resume(Run *run, const Checkpoint *checkpoint);
static inline bool run_is_resumed(const Run *run) { return run->resumed.text[0] != '\0'; }
void run_conclude(Run *run, RunStatus status, const char *format, ...)
    __attribute__((format(printf, 3, 4)));
// Adds the attributes that every checkpoint has.
int run_describe(Run *run, json_t *attributes);
// Writes a checkpoint in the run's folder, and at the run's end keeps its field if that is wanted.
int run_store(Run *run, const char *name, const json_t *attributes, const Dataset *datasets,
              int count);

#endif
