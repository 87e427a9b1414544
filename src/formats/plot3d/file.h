// The numbers of a single-block Plot3D file, read in place: the file is mapped, not copied, and a
// formatted one gets a sparse index, so a rank pays only for the values it asks for.
#ifndef OGIVE_FORMATS_PLOT3D_FILE_H
#define OGIVE_FORMATS_PLOT3D_FILE_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { PLOT3D_CHUNK = 64, PLOT3D_MAX_BLOCKS = 4096, PLOT3D_MAX_SIZE = 1 << 20 };

// Where a chunk of a formatted file's values begins.
typedef struct {
  uint64_t offset;
  uint64_t skipped; // values of a Fortran repeat, such as 65*0.0, that belong to earlier chunks
} Plot3dMark;

typedef struct {
  char *path;
  char *bytes;
  size_t size;
  bool mapped;

  bool recognised; // it is Plot3D, though perhaps damaged or of a kind that cannot be used
  char form[96];   // in words, for the user
  int blocks;
  int rank;           // coordinates of a node: 2 or 3
  bool blanked;       // an IBLANK flag for each node follows them
  int extent[3];      // nodes along each index of the first block
  size_t first;       // formatted: values ahead of the coordinates; binary: bytes
  size_t record_span; // binary, with a record for each coordinate: bytes from one to the next
  size_t subrecord;   // binary: bytes in each piece of a record that is in pieces; or 0
  int real_size;      // 4 or 8; 0 if formatted
  bool big_endian;
  Plot3dMark *marks;
  size_t value_count; // of a formatted file
} Plot3dFile;

static inline size_t plot3d_nodes(const Plot3dFile *file) {
  return (size_t)file->extent[0] * (size_t)file->extent[1] * (size_t)file->extent[2];
}

// The chunk that was decoded last. Start with a zeroed one.
typedef struct {
  size_t start, count;
  double values[PLOT3D_CHUNK];
} Plot3dCursor;

// Loads the file's bytes, unpacked if they are gzipped. On failure too, it must be closed.
int plot3d_open(const char *path, Plot3dFile *file);
// Converts UTF-16 or UTF-32 text.
int plot3d_narrow_text(Plot3dFile *file);
// Releases the pages of a large file that have been read. They are loaded again when needed.
void plot3d_release_pages(const Plot3dFile *file);
// Keeps only the path.
void plot3d_drop_bytes(Plot3dFile *file);
void plot3d_close(Plot3dFile *file);

#endif
