#include "io/console.h"

#include "base/clock.h"
#include "base/notes.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static const double terminal_interval = 0.1, log_interval = 10; // seconds

bool is_root(MPI_Comm comm) {
  int rank = 0;
  return MPI_Comm_rank(comm, &rank) == MPI_SUCCESS && rank == 0;
}

Console console_on(MPI_Comm comm, bool quiet) { return (Console){!quiet && is_root(comm)}; }

void console_say(Console console, const char *format, ...) {
  if (!console.prints) return;
  va_list arguments;
  va_start(arguments, format);
  vprintf(format, arguments);
  va_end(arguments);
  putchar('\n');
  fflush(stdout);
}

void console_warn(Console console, const char *format, ...) {
  if (!console.prints) return;
  char text[1024];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  fprintf(stderr, "warning: %s\n", text);
}

void console_notes(Console console, const char *notes) {
  if (!console.prints) return;
  NoteLine line;
  int routine = 0;
  for (const char *rest = notes; notes_next(&rest, &line);)
    if (!line.is_warning && !line.is_left_out)
      printf("%s%.*s", routine++ > 0 ? "; " : "", line.length, line.text);
  if (routine > 0) console_say(console, "%s", "");
  for (const char *rest = notes; notes_next(&rest, &line);)
    if (line.is_warning) console_warn(console, "%.*s", line.length, line.text);
}

// mpirun gives each rank a pseudo-terminal whatever its own output is, so what counts is where
// the launcher's output goes.
static bool writes_to_terminal(void) {
  if (!isatty(STDOUT_FILENO)) return false;
  if (getenv("OMPI_COMM_WORLD_SIZE") == NULL) return true;
  char link[64], target[64] = "";
  (void)snprintf(link, sizeof link, "/proc/%ld/fd/1", (long)getppid());
  if (readlink(link, target, sizeof target - 1) < 0) return false;
  return strncmp(target, "/dev/pts/", 9) == 0 || strncmp(target, "/dev/tty", 8) == 0;
}

Progress progress_begin(Console console, const char *header) {
  return (Progress){console, console.prints && writes_to_terminal(), header, .shown_step = -1};
}

bool progress_is_due(const Progress *progress, long step) {
  if (!progress->console.prints) return false;
  if (progress->shown_step < 0) return true;
  const double waited = clock_seconds() - progress->shown_at;
  if (progress->terminal) return waited >= terminal_interval;
  long stride = 10;
  while (stride * 10 <= step) stride *= 10;
  return step % stride == 0 || waited >= log_interval;
}

void progress_show(Progress *progress, long step, const char *row, double seconds_left) {
  if (!progress->console.prints || (!progress->terminal && step == progress->shown_step)) return;
  if (progress->shown_step < 0) printf("%s  time left\n", progress->header);
  const Duration left = duration_text(seconds_left);
  // Wrapping is off for the line, or a narrow terminal would scroll at each redrawing.
  printf(progress->terminal ? "\r\033[?7l%s  %s\033[K\033[?7h" : "%s  %s\n", row, left.text);
  fflush(stdout);
  progress->shown_at = clock_seconds();
  progress->shown_step = step;
}

void progress_end(Progress *progress) {
  if (progress->terminal && progress->shown_step >= 0) console_say(progress->console, "%s", "");
  progress->shown_step = -1;
}

Duration duration_text(double seconds) {
  if (!(seconds >= 0)) return (Duration){"-"};
  Duration duration;
  const long whole = lround(fmin(seconds, 1e9));
  if (whole < 60)
    (void)snprintf(duration.text, sizeof duration.text, "%ld s", whole);
  else if (whole < 3600)
    (void)snprintf(duration.text, sizeof duration.text, "%ld min %ld s", whole / 60, whole % 60);
  else
    (void)snprintf(duration.text, sizeof duration.text, "%ld h %ld min", whole / 3600,
                   whole / 60 % 60);
  return duration;
}
