// summary.json. Every rank builds the same summary, so each can read the results from it.
#ifndef OGIVE_IO_SUMMARY_H
#define OGIVE_IO_SUMMARY_H

#include "base/counts.h"
#include "base/json_values.h"
#include "case/options/choices.h"
#include "geometry/points.h"
#include "geometry/reference.h"
#include "io/run_folder.h"

typedef enum {
  STATUS_RUNNING, // in a checkpoint only
  STATUS_CONVERGED,
  STATUS_FINISHED,
  STATUS_UNCONVERGED,
  STATUS_DIVERGED,
  STATUS_STOPPED, // the flow asked for does not exist beyond this point
  STATUS_INTERRUPTED,
} RunStatus;

const char *status_name(RunStatus status);
// The "status" of a summary, or of a checkpoint's attributes.
RunStatus status_of(const json_t *summary);
int status_exit_code(RunStatus status);

// Starts a summary with the status, command and version, and the number of ranks. The caller adds
// its results with json_put_*, and releases it with json_decref even if this fails.
int summary_create(MPI_Comm comm, Command command, RunStatus status, json_t **summary);
// Sets the ranks along each index.
int summary_set_partition(json_t *summary, const int ranks[MOST_AXES]);
// Adds to `notes` what was done to the input, and to `warnings` and `not_modelled` their share.
int summary_add_notes(json_t *summary, const char *notes);
// Adds a name to `not_modelled`, once.
int summary_leave_out(json_t *summary, const char *name);
// Prints `not_modelled` on one line, unless it is empty.
void summary_print_not_modelled(const json_t *summary, Console console);
// Prints the warnings from number `first` on.
void summary_print_warnings(const json_t *summary, size_t first, Console console);
// Adds what the coefficients refer to.
int summary_add_reference(json_t *summary, Reference reference);
// Adds a flap's angle, hinge and hinge moment.
int summary_add_flap(json_t *summary, double angle, Point hinge, double ch);
// Adds the free stream in SI units, if `air` gives it.
int summary_add_si(json_t *summary, Air air, double mach, double gamma);
// Adds lift, drag and moment, from the summary's coefficients and dynamic pressure.
// `metres` is the unit of the reference's lengths. The forces of a 2D flow are per metre of span.
int summary_add_si_forces(json_t *summary, Reference reference, double metres, bool is_2d);
// Prints them, if the summary has them.
void summary_print_si_forces(const json_t *summary, bool is_2d, Console console);
// Collective. Adds the resolved options, and writes the file.
int summary_write(const RunFolder *folder, const OptionRecord *options, json_t *summary);
// Collective. Gives the root's summary to each rank that has none.
int summary_share(MPI_Comm comm, json_t **summary);

#endif
