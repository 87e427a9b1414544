#define _GNU_SOURCE // memfd_create
#include "api/memory_files.h"

#include "base/error.h"
#include "base/path.h"

#include <errno.h>
#include <math.h>
#include <stdio.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { MOST_ROWS = 100000 };

static int check(int rows, int columns, const double *values) {
  if (rows < 2 || rows > MOST_ROWS || columns < 2 || columns > 3)
    return FAILURE(ERROR_INPUT,
                   "the points are %d rows of %d; give 2 to %d rows of x and y, or of a body's x, "
                   "half-span and half-thickness",
                   rows, columns, MOST_ROWS);
  for (int k = 0; k < rows * columns; k++)
    if (!isfinite(values[k]))
      return FAILURE(ERROR_INPUT,
                     POINT_ARRAY_NAME ", line %d: %g is not a finite number; correct that point",
                     k / columns + 1, values[k]);
  return 0;
}

typedef struct {
  const char *text; // or else the points
  int rows, columns;
  const double *values;
} Contents;

static bool fill(int descriptor, Contents contents) {
  FILE *stream = fopen(path_format("/proc/self/fd/%d", descriptor).text, "we");
  if (stream == NULL) return false;
  if (contents.text != NULL) fputs(contents.text, stream);
  for (int k = 0; k < contents.rows * contents.columns; k++)
    fprintf(stream, "%.16e%c", contents.values[k], (k + 1) % contents.columns == 0 ? '\n' : ' ');
  const int failed = ferror(stream);
  return fclose(stream) == 0 && !failed;
}

static int hold(MemoryFiles *files, const char *name, Contents contents) {
  MemoryFile *file = files->at, *end = files->at + files->count;
  while (file < end && strcmp(file->name, name) != 0) file++;
  if (file == files->at + MEMORY_FILE_LIMIT)
    return FAILURE(ERROR_INPUT, "a run holds at most %d files in memory; write %s to disk",
                   MEMORY_FILE_LIMIT, name);
  const int descriptor = memfd_create(name, MFD_CLOEXEC);
  if (descriptor < 0 || !fill(descriptor, contents)) {
    const int code = FAILURE(ERROR_SYSTEM, "cannot hold %s in memory: %s", name, strerror(errno));
    if (descriptor >= 0) (void)close(descriptor);
    return code;
  }
  if (file < end) (void)close(file->descriptor);
  files->count += file == end;
  file->descriptor = descriptor;
  (void)snprintf(file->name, sizeof file->name, "%s", name);
  return 0;
}

int memory_files_set_text(MemoryFiles *files, const char *name, const char *text) {
  if (name[0] == '\0' || strlen(name) >= sizeof files->at->name || strchr(name, '/') != NULL)
    return FAILURE(ERROR_INPUT, "a file in memory needs a name of 1 to %d bytes, with no slash",
                   (int)sizeof files->at->name - 1);
  return hold(files, name, (Contents){.text = text});
}

int memory_files_set_points(MemoryFiles *files, int rows, int columns, const double *values) {
  TRY(check(rows, columns, values));
  return hold(files, POINT_ARRAY_NAME, (Contents){NULL, rows, columns, values});
}

void memory_files_release(MemoryFiles *files) {
  while (files->count > 0) (void)close(files->at[--files->count].descriptor);
}
