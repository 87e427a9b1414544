// Gzipped bytes, unpacked through zlib.
#ifndef OGIVE_FORMATS_GZIP_H
#define OGIVE_FORMATS_GZIP_H

#include <stdbool.h>
#include <stddef.h>

enum { GZIP_LIMIT = 1 << 30 }; // unpacked bytes
// Beyond this many bytes, a file is refused if it is compressed more tightly than numbers can be.
enum { GZIP_FREE_BYTES = 64 << 20, GZIP_MOST_RATIO = 200 };

bool gzip_is_packed(const char *bytes, size_t size);
// `name` stands for the bytes in messages. The caller frees *unpacked, on failure too.
int gzip_unpack(const char *name, const char *bytes, size_t size, char **unpacked, size_t *length);

#endif
