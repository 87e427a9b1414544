// Notes tell the user, one to a line, what was detected in an input. A note that gives a reason to
// doubt the result begins with "warning: ".
#ifndef OGIVE_BASE_NOTES_H
#define OGIVE_BASE_NOTES_H

#include <stdbool.h>

enum { NOTES_SIZE = 2048 };

// Appends one line and its newline, if the whole of it fits.
void notes_add(char notes[NOTES_SIZE], const char *format, ...)
    __attribute__((format(printf, 2, 3)));

static inline const char *warning_if(bool doubtful) { return doubtful ? "warning: " : ""; }

typedef struct {
  const char *text; // without the prefix "warning: ", and not NUL-terminated
  int length;
  bool is_warning;
} NoteLine;

// Takes the next line off *rest; false after the last.
bool notes_next(const char **rest, NoteLine *line);

#endif
