// A user's text file, however it was saved, as UTF-8 with LF line ends and its true line numbers.
#ifndef OGIVE_BASE_TEXT_H
#define OGIVE_BASE_TEXT_H

#include <stdbool.h>
#include <stddef.h>

typedef struct {
  char *data; // ends in a NUL and holds no other
  size_t size;
  const char *encoding; // what the file was converted from; NULL for ASCII or UTF-8
} Text;

// Refuses a file that is missing, a folder, empty, binary or over `limit` bytes.
int text_read(const char *path, size_t limit, Text *text);
// The same for bytes already in memory; `name` stands for them in messages.
int text_decode(const char *name, const void *bytes, size_t size, Text *text);
// Safe on a zeroed text.
void text_release(Text *text);

// Cuts the next line off *rest, in place; NULL after the last. Start with rest = text.data.
char *text_next_line(char **rest);

// For readers of files that need not be text. The caller closes the descriptor or frees the bytes.
int file_open_input(const char *path, int *descriptor);

// An open file that is read wherever its name is asked for.
typedef struct {
  char name[64];
  int descriptor;
} MemoryFile;

// Registers in-memory files for the calling thread, in place of those registered before.
void files_use_memory(const MemoryFile *files, int count);
bool file_is_missing(const char *path);
int file_read_all(const char *path, int descriptor, size_t limit, char **bytes, size_t *size);
// Whether the bytes begin as UTF-16 or UTF-32 text does.
bool text_is_wide(const void *bytes, size_t size);

#endif
