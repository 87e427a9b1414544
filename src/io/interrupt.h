// Decides when to stop or write a checkpoint. Each rank raises its own interrupt from its signals
// and its clock. All then act on the highest, which can be sent with a reduction that they make
// anyway.
#ifndef OGIVE_IO_INTERRUPT_H
#define OGIVE_IO_INTERRUPT_H

#include <mpi.h>
#include <stdbool.h>

typedef enum {
  INTERRUPT_NONE,
  INTERRUPT_CHECKPOINT, // the periodic checkpoint is due
  INTERRUPT_WALLTIME,
  INTERRUPT_SIGNAL,
  INTERRUPT_FAILURE, // this rank could not write; agree_on_error will tell why
} Interrupt;

// Makes SIGUSR1, SIGTERM, SIGHUP and SIGINT request a stop; a later SIGINT kills the process.
int interrupt_catch_signals(bool ignore_hang_up);
// Safe in a signal handler.
void interrupt_request(void);
// Starts a command's clock; a walltime of 0 sets no limit.
void interrupt_begin(double walltime);
// Clears the request once a command has acted on it.
void interrupt_end(void);

// The timing of one run, used to stop early enough to write the last checkpoint.
typedef struct {
  bool by_clock; // ask for a checkpoint every five minutes
  double last_call, last_checkpoint, checkpoint_seconds;
} RunTimer;

RunTimer timer_begin(bool checkpoint_by_clock);
// Call once before each step.
Interrupt timer_interrupt(RunTimer *timer);
// Call after each checkpoint, with the clock_seconds at which it began.
void timer_checkpointed(RunTimer *timer, double began);

// Collective: the highest of the ranks' interrupts, for a loop that has no reduction of its own.
int interrupt_agree(MPI_Comm comm, Interrupt own, Interrupt *agreed);
// The cause of an interrupt, in words that can follow "interrupted by".
const char *interrupt_cause(Interrupt interrupt);

#endif
