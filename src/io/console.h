// Console output. Every rank may call these functions, and only the root prints.
#ifndef OGIVE_IO_CONSOLE_H
#define OGIVE_IO_CONSOLE_H

#include <mpi.h>
#include <stdbool.h>

typedef struct {
  bool prints;
} Console;

bool is_root(MPI_Comm comm);
Console console_on(MPI_Comm comm, bool quiet);
// A line on standard output.
void console_say(Console console, const char *format, ...) __attribute__((format(printf, 2, 3)));
// "warning: " and a line, on standard error.
void console_warn(Console console, const char *format, ...) __attribute__((format(printf, 2, 3)));
// Prints the routine notes on an input together on one line, and then each warning on its own.
void console_notes(Console console, const char *notes);

// The progress display: one line that is redrawn on a terminal, or ever sparser rows in a log.
typedef struct {
  Console console;
  bool terminal;
  const char *header; // printed before the first row
  double shown_at;    // the time of the latest row
  long shown_step;
} Progress;

Progress progress_begin(Console console, const char *header);
bool progress_is_due(const Progress *progress, long step);
// `seconds_left` is negative if unknown.
void progress_show(Progress *progress, long step, const char *row, double seconds_left);
// Ends a terminal's line, so that other text can follow.
void progress_end(Progress *progress);

typedef struct {
  char text[32];
} Duration;

// As in "42 s", "3 min 20 s" or "5 h 12 min"; "-" for a negative time, which is unknown.
Duration duration_text(double seconds);

#endif
