// Paths, folders and files on one rank. A failure is an ERROR_SYSTEM that names the file.
#ifndef OGIVE_IO_FILES_H
#define OGIVE_IO_FILES_H

#include "base/path.h"

#include <stdbool.h>
#include <stdio.h>
#include <sys/types.h>

bool path_exists(const char *path);
bool path_is_folder(const char *path);
bool paths_are_one_file(const char *first, const char *second);

// Records "cannot <action> <path>: <errno's text>; <remedy>".
int file_failure(const char *action, const char *path);
// Makes the folders above it too.
int folder_make(const char *path);
// Removes a file or a whole folder, if it exists, without following links.
int path_remove(const char *path);

// Makes a hard link to the file, or a copy where links are not supported.
int file_link(const char *from, const char *to);

// A file is written under a temporary "partial" name, and renamed once it is complete and on disk.
// Each partial name is unique: on NFS, another node may still resolve an old one to the renamed
// file.
Path path_partial(const char *path);
// Creates the partial file, and reserves disk space for it.
int file_reserve(const char *partial, off_t bytes, const char *path);
int file_commit(const char *partial, const char *path);
// Removes the partial files that killed runs have left in a folder, for names that match a pattern.
int partials_remove(const char *folder, const char *pattern);

// Calls `write` on a partial file, checks the stream and commits it; on failure, the earlier
// file of that name is as it was.
typedef int FileWriter(FILE *stream, const void *context);
int file_replace(const char *path, FileWriter *write, const void *context);

#endif
