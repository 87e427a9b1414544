#include "formats/gzip.h"

#include "base/error.h"

#include <stdlib.h>
#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

bool gzip_is_packed(const char *bytes, size_t size) {
  return size >= 3 && memcmp(bytes, "\x1f\x8b\x08", 3) == 0;
}

static int too_large(const char *name) {
  return FAILURE(ERROR_INPUT,
                 "%s unpacks to more than the limit of %d GiB for a gzipped file; gunzip it first",
                 name, GZIP_LIMIT >> 30);
}

static int grow(const char *name, z_stream *stream, size_t packed, char **unpacked, size_t length) {
  if (length > GZIP_LIMIT) return too_large(name);
  if (length > GZIP_FREE_BYTES && length / GZIP_MOST_RATIO > packed)
    return FAILURE(ERROR_INPUT,
                   "%s unpacks to over %d MiB, at more than the limit of %d times its own size; "
                   "if it really is a grid, gunzip it first",
                   name, GZIP_FREE_BYTES >> 20, GZIP_MOST_RATIO);
  const size_t wanted = length + length / 2 + (1 << 20);
  const size_t room = wanted < GZIP_LIMIT ? wanted : (size_t)GZIP_LIMIT + 1;
  char *larger = realloc(*unpacked, room);
  if (!larger) return FAILURE(ERROR_SYSTEM, "out of memory while unpacking %s", name);
  *unpacked = larger;
  stream->next_out = (Bytef *)larger + length;
  stream->avail_out = (uInt)(room - length);
  return 0;
}

// A file may be several gzip members end to end, as `cat` and parallel compressors write it.
static int inflate_members(const char *name, z_stream *stream, char **unpacked, size_t *length) {
  for (const size_t size = stream->avail_in;;) {
    if (stream->avail_out == 0) TRY(grow(name, stream, size - stream->avail_in, unpacked, *length));
    int status = inflate(stream, Z_NO_FLUSH);
    *length = (size_t)((char *)stream->next_out - *unpacked);
    if (status == Z_STREAM_END) {
      if (!gzip_is_packed((const char *)stream->next_in, stream->avail_in))
        return *length > GZIP_LIMIT ? too_large(name) : 0;
      status = inflateReset(stream);
    }
    if (status == Z_MEM_ERROR)
      return FAILURE(ERROR_SYSTEM, "out of memory while unpacking %s", name);
    if (status != Z_OK)
      return FAILURE(ERROR_INPUT, "%s is gzipped, but %s; download or compress it again", name,
                     status == Z_BUF_ERROR ? "cut short" : "damaged");
  }
}

int gzip_unpack(const char *name, const char *bytes, size_t size, char **unpacked, size_t *length) {
  *unpacked = NULL;
  *length = 0;
  if (size > GZIP_LIMIT) return too_large(name);
  z_stream stream = {.next_in = (const Bytef *)bytes, .avail_in = (uInt)size};
  if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK) // the 16 asks for gzip's wrapper
    return FAILURE(ERROR_SYSTEM, "out of memory while unpacking %s", name);
  const int code = inflate_members(name, &stream, unpacked, length);
  (void)inflateEnd(&stream); // fails only on a stream that was never begun
  return code;
}
