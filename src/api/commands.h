// The table of commands, which the program and the library share.
#ifndef OGIVE_API_COMMANDS_H
#define OGIVE_API_COMMANDS_H

#include "base/arrays.h"
#include "case/fields.h"

#include <mpi.h>

typedef struct {
  const char *arguments, *purpose, *example;
  bool serial;      // needs neither MPI nor PETSc: one rank runs it, on MPI_COMM_NULL
  bool checkpoints; // responds to signals and -walltime
} CommandEntry;

extern const CommandEntry command_table[COMMAND_COUNT];

// Finishes the case and runs it. Returns the exit code; if that is not 0, error_message says why.
// `arrays` may be NULL. The caller releases the summary, which may be left NULL, whatever is
// returned. MPI and PETSc must be running, unless the command is serial.
int command_run(MPI_Comm comm, Case *c, Arrays *arrays, json_t **summary);

#endif
