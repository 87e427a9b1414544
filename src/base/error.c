#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static _Thread_local char latest[ERROR_MESSAGE_SIZE];

void error_record(const char *format, ...) {
  char text[ERROR_MESSAGE_SIZE] = ""; // the arguments may quote the previous message
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  memcpy(latest, text, sizeof latest);
}

const char *error_message(void) { return latest; }
