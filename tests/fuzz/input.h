// Gives a fuzzer's bytes to a reader as a file, and checks how the reader refuses them.
#ifndef OGIVE_TESTS_FUZZ_INPUT_H
#define OGIVE_TESTS_FUZZ_INPUT_H

#include "base/error.h"

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

static inline void require(bool condition) {
  if (!condition) abort();
}

static inline const char *input_file(const uint8_t *bytes, size_t size) {
  static FILE *file;
  static char path[32];
  if (!file) file = tmpfile();
  require(file != NULL);
  const int descriptor = fileno(file);
  require(pwrite(descriptor, bytes, size, 0) == (ssize_t)size);
  require(ftruncate(descriptor, (off_t)size) == 0);
  (void)snprintf(path, sizeof path, "/dev/fd/%d", descriptor);
  error_record("%s", "");
  return path;
}

// A reader either succeeds, or blames the input and says why.
static inline bool accepted(int code) {
  require(code == 0 || (code == ERROR_INPUT && *error_message() != '\0'));
  return code == 0;
}

#endif
