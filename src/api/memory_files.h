// Keeps a caller's texts and points as files in memory, so that the file readers can read them.
#ifndef OGIVE_API_MEMORY_FILES_H
#define OGIVE_API_MEMORY_FILES_H

#include "base/text.h"

// The name of the points in the option `body` and in messages, whose "line" is a row, from 1.
#define POINT_ARRAY_NAME "array-of-points"

enum { MEMORY_FILE_LIMIT = 256 };

typedef struct {
  int count;
  MemoryFile at[MEMORY_FILE_LIMIT];
} MemoryFiles;

// Each replaces any earlier file of that name. `values` is [row][column].
int memory_files_set_text(MemoryFiles *files, const char *name, const char *text);
int memory_files_set_points(MemoryFiles *files, int rows, int columns, const double *values);
void memory_files_release(MemoryFiles *files);

#endif
