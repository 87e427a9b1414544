// What lets the library run inside another program without disturbing it.
#ifndef OGIVE_API_HOST_H
#define OGIVE_API_HOST_H

#include "api/commands.h"

#include <locale.h>
#include <signal.h>

// The state of a calling program that a run, or the libraries under it, would change: its locale,
// its environment and its signal handlers.

enum { HOST_SIGNALS = 32 }; // the standard ones

typedef struct {
  locale_t plain, locale;
  char **environment; // a copy
  struct sigaction actions[HOST_SIGNALS];
} HostState;

// Switches to the C locale, so that numbers take a decimal point, until host_locale_leave.
int host_locale_enter(HostState *host);
void host_locale_leave(HostState *host);

// Saves the host's state, and enters the C locale. On success, host_restore must follow.
int host_save(HostState *host);
int host_restore(HostState *host);

// As command_run, inside a host program that may itself use MPI, PETSc and HDF5, now or later.
// MPI must be running. The host's PETSc options do not reach the run. Afterwards the
// host finds them unchanged, as well as PETSc's state, its MPI error handlers and HDF5's error
// printing.
int guest_run(MPI_Comm comm, Case *c, Arrays *arrays, json_t **summary);

#endif
