// summary.json. Every rank builds the same summary, so each can read the results from it.
#ifndef OGIVE_IO_SUMMARY_H
#define OGIVE_IO_SUMMARY_H

#include "io/run_folder.h"

typedef enum {
  STATUS_RUNNING, // in a checkpoint only
  STATUS_CONVERGED,
  STATUS_FINISHED,
  STATUS_UNCONVERGED,
  STATUS_DIVERGED,
  STATUS_INTERRUPTED,
} RunStatus;

const char *status_name(RunStatus status);
// The "status" of a summary, or of a checkpoint's attributes.
RunStatus status_of(const json_t *summary);
int status_exit_code(RunStatus status);

// Starts a summary with the status, command and version, and the number of ranks. The caller adds
// its results with json_put_*, and releases it with json_decref even if this fails.
int summary_create(MPI_Comm comm, Command command, RunStatus status, json_t **summary);
// Adds the free stream in SI units, if the case gives it.
int summary_add_si(json_t *summary, const Case *c);
// Adds lift, drag and moment, from the summary's coefficients and dynamic pressure. Lengths are
// taken as metres.
int summary_add_si_forces(json_t *summary, double reference_area, double reference_length);
// Collective. Adds the case's resolved options, and writes the file.
int summary_write(const RunFolder *folder, const Case *c, json_t *summary);
// Collective. Gives the root's summary to each rank that has none.
int summary_share(MPI_Comm comm, json_t **summary);

#endif
