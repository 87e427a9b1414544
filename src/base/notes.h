// Notes tell the user, one to a line, what was detected in an input. A note that gives a reason to
// doubt the result begins with "warning: ", and one that names what the forces leave out begins
// with "not modelled: ".
#ifndef OGIVE_BASE_NOTES_H
#define OGIVE_BASE_NOTES_H

#include <stdbool.h>

enum { NOTES_SIZE = 8192 };

// Appends one line and its newline, if the whole of it fits.
void notes_add(char notes[NOTES_SIZE], const char *format, ...)
    __attribute__((format(printf, 2, 3)));

// Names something that the forces leave out, such as a surface that a reader has dropped, for the
// summary's `not_modelled`. If its absence may mislead, add a warning as well.
void notes_leave_out(char notes[NOTES_SIZE], const char *format, ...)
    __attribute__((format(printf, 2, 3)));

static inline const char *warning_if(bool doubtful) { return doubtful ? "warning: " : ""; }

typedef struct {
  const char *text; // without its prefix, and not NUL-terminated
  int length;
  bool is_warning;
  bool is_left_out; // the text is a name from notes_leave_out
} NoteLine;

// Takes the next line off *rest; false after the last.
bool notes_next(const char **rest, NoteLine *line);

#endif
