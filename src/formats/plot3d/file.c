#include "formats/plot3d/file.h"

#include "base/error.h"
#include "base/text.h"
#include "formats/gzip.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

static const size_t mapped_limit = (size_t)32 << 30;
static const size_t resident_limit = (size_t)16 << 20;
static const size_t copied_limit = (size_t)256 << 20; // a pipe, or text that needs converting

static void replace_bytes(Plot3dFile *file, char *bytes, size_t size) {
  if (file->mapped)
    (void)munmap(file->bytes, file->size);
  else
    free(file->bytes);
  file->bytes = bytes;
  file->size = size;
  file->mapped = false;
}

static int unpack(Plot3dFile *file) {
  char *bytes = NULL;
  size_t size = 0;
  const int code = gzip_unpack(file->path, file->bytes, file->size, &bytes, &size);
  replace_bytes(file, bytes, size);
  return code;
}

int plot3d_open(const char *path, Plot3dFile *file) {
  *file = (Plot3dFile){.path = strdup(path)};
  if (!file->path) return FAILURE(ERROR_SYSTEM, "out of memory while reading %s", path);
  int descriptor = -1;
  TRY(file_open_input(path, &descriptor));
  struct stat status;
  int code = 0;
  if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) && status.st_size > 0) {
    file->size = (size_t)status.st_size;
    void *map = MAP_FAILED;
    if (file->size > mapped_limit)
      code = FAILURE(ERROR_INPUT, "%s is over the limit of 32 GiB for a grid file", path);
    else
      map = mmap(NULL, file->size, PROT_READ, MAP_PRIVATE, descriptor, 0);
    file->mapped = map != MAP_FAILED;
    file->bytes = file->mapped ? map : NULL;
  }
  if (code == 0 && !file->mapped)
    code = file_read_all(path, descriptor, copied_limit, &file->bytes, &file->size);
  (void)close(descriptor);
  return code == 0 && gzip_is_packed(file->bytes, file->size) ? unpack(file) : code;
}

int plot3d_narrow_text(Plot3dFile *file) {
  if (file->size > copied_limit)
    return FAILURE(ERROR_INPUT,
                   "%s is too large to convert from UTF-16 or UTF-32; save it as ASCII",
                   file->path);
  Text text;
  TRY(text_decode(file->path, file->bytes, file->size, &text));
  replace_bytes(file, text.data, text.size);
  return 0;
}

void plot3d_release_pages(const Plot3dFile *file) {
  if (file->mapped && file->size > resident_limit)
    (void)madvise(file->bytes, file->size, MADV_DONTNEED); // only advice
}

void plot3d_drop_bytes(Plot3dFile *file) { replace_bytes(file, NULL, 0); }

void plot3d_close(Plot3dFile *file) {
  plot3d_drop_bytes(file);
  free(file->marks);
  free(file->path);
  *file = (Plot3dFile){0};
}
