// A path, or any other short text, held by value.
#ifndef OGIVE_BASE_PATH_H
#define OGIVE_BASE_PATH_H

enum { PATH_SIZE = 4096 };

typedef struct {
  char text[PATH_SIZE];
} Path;

// Options hold at most half of PATH_SIZE, so a name in a run's folder always fits.
Path path_format(const char *format, ...) __attribute__((format(printf, 1, 2)));
Path path_parent(const char *path);
// Resolves a name found inside `file`, relative to that file's folder. No shell sees such a name,
// so ~ is expanded here, and a Windows \ is read as /.
Path path_beside(const char *file, const char *name);

#endif
