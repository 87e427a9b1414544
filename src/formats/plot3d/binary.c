#include "formats/plot3d/binary.h"

#include "base/error.h"

#include <stdint.h>
#include <stdio.h>
#include <string.h>

typedef struct {
  int marker; // bytes before and after each record: 4, 8, or 0 for a stream
  bool big_endian, counted, blanked;
  bool split;       // a record for each coordinate
  int counts, rank; // node counts in the header; coordinates of a node
  int real_size;
} Layout;

// Past the end of the file, 0.
static uint64_t unsigned_at(const Plot3dFile *file, size_t offset, int width) {
  if (offset + (size_t)width > file->size) return 0;
  const unsigned char *bytes = (const unsigned char *)file->bytes + offset;
  uint64_t value = 0;
  for (int b = 0; b < width; b++) value = value << 8 | bytes[file->big_endian ? b : width - 1 - b];
  return value;
}

// Entry n of the coordinates along an axis, or of the flags that follow them. It may straddle the
// two markers between one subrecord and the next.
static uint64_t entry_at(const Plot3dFile *file, int array, size_t n, int width) {
  const size_t record = file->first + (size_t)array * file->record_span;
  const size_t earlier = file->record_span > 0 ? 0 : (size_t)array * plot3d_nodes(file);
  const size_t place = earlier * (size_t)file->real_size + n * (size_t)width;
  if (file->subrecord == 0) return unsigned_at(file, record + place, width);
  uint64_t value = 0;
  for (int b = 0; b < width; b++) {
    const size_t byte = place + (size_t)(file->big_endian ? b : width - 1 - b);
    value = value << 8 | unsigned_at(file, record + byte + 8 * (byte / file->subrecord), 1);
  }
  return value;
}

double plot3d_binary_coordinate(const Plot3dFile *file, int axis, size_t node) {
  const uint64_t bits = entry_at(file, axis, node, file->real_size);
  const uint32_t low = (uint32_t)bits;
  double wide = 0;
  float narrow = 0;
  memcpy(&wide, &bits, sizeof wide);
  memcpy(&narrow, &low, sizeof narrow);
  return file->real_size == 8 ? wide : narrow;
}

int32_t plot3d_binary_flag(const Plot3dFile *file, size_t node) {
  return (int32_t)entry_at(file, file->rank, node, 4);
}

static bool pass_record(const Plot3dFile *file, int marker, size_t length, size_t *offset) {
  const size_t start = *offset;
  *offset += length + 2 * (size_t)marker;
  if (*offset > file->size) return false;
  return marker == 0 || (unsigned_at(file, start, marker) == length &&
                         unsigned_at(file, *offset - (size_t)marker, marker) == length);
}

// Compilers with 4-byte markers write a long record as subrecords of one length and a remainder.
// A leading marker is negative if another subrecord follows, and a trailing one if another
// precedes.
static bool pass_long_record(Plot3dFile *file, int marker, size_t length, size_t *offset) {
  const int64_t first = (int32_t)unsigned_at(file, *offset, 4);
  if (marker == 4 && first < 0 && file->subrecord == 0) file->subrecord = (size_t)-first;
  if (file->subrecord == 0) return pass_record(file, marker, length, offset);
  for (size_t done = 0; done < length;) {
    const size_t piece = length - done < file->subrecord ? length - done : file->subrecord;
    const int64_t leading = (int32_t)unsigned_at(file, *offset, 4);
    const int64_t trailing = (int32_t)unsigned_at(file, *offset + 4 + piece, 4);
    if (trailing != (done > 0 ? -1 : 1) * (int64_t)piece) return false;
    done += piece;
    if (leading != (done < length ? -1 : 1) * (int64_t)piece) return false;
    *offset += piece + 8;
  }
  return true;
}

static bool pass_block(Plot3dFile *file, Layout layout, size_t nodes, size_t *offset) {
  const size_t coordinate = nodes * (size_t)layout.real_size, start = *offset;
  const size_t blanks = layout.blanked ? 4 * nodes : 0;
  if (!layout.split)
    return pass_long_record(file, layout.marker, (size_t)layout.rank * coordinate + blanks, offset);
  for (int axis = 0; axis < layout.rank; axis++)
    if (!pass_long_record(file, layout.marker, coordinate, offset)) return false;
  file->record_span = (*offset - start) / (size_t)layout.rank;
  return !layout.blanked || pass_long_record(file, layout.marker, blanks, offset);
}

static bool has_layout(Plot3dFile *file, Layout layout) {
  const size_t marker = (size_t)layout.marker;
  file->big_endian = layout.big_endian;
  file->record_span = file->subrecord = 0;
  size_t offset = 0;
  const uint64_t blocks = layout.counted ? unsigned_at(file, marker, 4) : 1;
  if (blocks < 1 || blocks > PLOT3D_MAX_BLOCKS) return false;
  if (layout.counted && !pass_record(file, layout.marker, 4, &offset)) return false;
  size_t sizes = offset + marker;
  if (!pass_record(file, layout.marker, 4 * blocks * (size_t)layout.counts, &offset)) return false;
  file->recognised |= marker > 0;
  file->first = offset + marker;
  file->extent[2] = 1;
  for (uint64_t block = 0; block < blocks; block++) {
    size_t nodes = 1;
    for (int d = 0; d < layout.counts; d++, sizes += 4) {
      const uint64_t size = unsigned_at(file, sizes, 4);
      nodes *= size;
      if (size < 1 || size > PLOT3D_MAX_SIZE || nodes > file->size) return false;
      if (d >= layout.rank && size > 1) return false;
      if (block == 0) file->extent[d] = (int)size;
    }
    if (!pass_block(file, layout, nodes, &offset)) return false;
  }
  file->blocks = (int)blocks;
  // Only their values tell IBLANK flags from one more coordinate, or from the halves of doubles.
  const bool doubtful =
      marker == 0 || (layout.rank == 3 && layout.real_size == 4 && file->extent[2] == 1);
  bool flags_fit = true;
  for (size_t back = 4; back <= 16; back += 4) {
    const int32_t flag = (int32_t)unsigned_at(file, offset - (size_t)layout.marker - back, 4);
    flags_fit &= flag >= -PLOT3D_MAX_BLOCKS && flag <= PLOT3D_MAX_BLOCKS && (flag != 0 || back > 4);
  }
  return offset == file->size && (!doubtful || !layout.blanked || flags_fit);
}

int plot3d_identify_binary(Plot3dFile *file) {
  static const int markers[] = {4, 8, 0};
  for (unsigned trial = 0; trial < 6 * 64; trial++) {
    const bool without_z = trial >= 3 * 64; // though the header has three counts
    const Layout layout = {.marker = markers[trial / 64 % 3],
                           .big_endian = trial & 1,
                           .counted = !(trial & 2),
                           .counts = trial & 4 ? 3 : 2,
                           .rank = trial & 4 && !without_z ? 3 : 2,
                           .real_size = trial & 8 ? 4 : 8,
                           .blanked = !(trial & 16),
                           .split = trial & 32};
    if (!has_layout(file, layout)) continue;
    file->recognised = true;
    file->rank = layout.rank;
    file->blanked = layout.blanked;
    file->real_size = layout.real_size;
    (void)snprintf(file->form, sizeof file->form, "%s %dD, %s-endian, %s precision",
                   layout.marker ? "unformatted" : "binary", layout.rank,
                   layout.big_endian ? "big" : "little",
                   layout.real_size == 8 ? "double" : "single");
    return 0;
  }
  if (file->recognised)
    return FAILURE(ERROR_INPUT,
                   "%s: the unformatted Plot3D header does not match the %zu bytes of the file; it "
                   "is cut short or damaged, or holds a solution and not a grid",
                   file->path, file->size);
  return FAILURE(ERROR_INPUT, "%s is neither text nor a whole binary Plot3D grid", file->path);
}
