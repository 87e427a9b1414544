#include "base/notes.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static const char warning_mark[] = "warning: ", left_out_mark[] = "not modelled: ";

void notes_add(char notes[NOTES_SIZE], const char *format, ...) {
  const size_t used = strlen(notes);
  va_list arguments;
  va_start(arguments, format);
  const int length = vsnprintf(notes + used, NOTES_SIZE - used, format, arguments);
  va_end(arguments);
  size_t end = used;
  if (length >= 0 && used + (size_t)length + 1 < NOTES_SIZE) {
    end += (size_t)length;
    notes[end++] = '\n';
  }
  notes[end] = '\0';
}

void notes_leave_out(char notes[NOTES_SIZE], const char *format, ...) {
  char name[256];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(name, sizeof name, format, arguments);
  va_end(arguments);
  notes_add(notes, "%s%s", left_out_mark, name);
}

static bool skip_mark(const char **text, const char *mark) {
  if (strncmp(*text, mark, strlen(mark)) != 0) return false;
  *text += strlen(mark);
  return true;
}

bool notes_next(const char **rest, NoteLine *line) {
  if (**rest == '\0') return false;
  line->text = *rest;
  line->is_warning = skip_mark(&line->text, warning_mark);
  line->is_left_out = !line->is_warning && skip_mark(&line->text, left_out_mark);
  line->length = (int)strcspn(line->text, "\n");
  *rest = line->text + line->length + (line->text[line->length] == '\n');
  return true;
}
