#include "formats/plot3d/formatted.h"

#include "base/error.h"
#include "base/number.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static const size_t value_limit = (size_t)1 << 31;
enum { ITEMS_HELD = 1 << 19 }; // of a large file, resident at once

static bool is_separator(char c) { return (unsigned char)c <= ' ' || c == ','; }

static const char *skip_separators(const char *at, const char *end) {
  while (at < end && is_separator(*at)) at++;
  return at;
}

// Fortran drops the E from an exponent of three digits: 0.25-100.
static const char *scan_bare_exponent(const char *at, const char *end, double *value) {
  if (end - at < 4 || (end - at > 4 && !is_separator(at[4])) || memchr(at, '.', 4)) return at;
  double exponent = 0;
  if (number_scan(at, at + 4, '.', &exponent) != at + 4) return at;
  *value *= pow(10, exponent);
  return at + 4;
}

// One item: a number, or count*number. Returns what follows it, or NULL if it is neither.
static const char *scan_item(const char *at, const char *end, double *value, size_t *count) {
  *count = 1;
  at = number_scan(at, end, '.', value);
  if (!at || at == end || is_separator(*at)) return at;
  if (*at == '*' && *value >= 1 && *value < (double)value_limit && *value == floor(*value)) {
    *count = (size_t)*value;
    at = number_scan(at + 1, end, '.', value);
    if (!at || at == end || is_separator(*at)) return at;
  }
  // A full fixed-width field runs into the next one's sign.
  return *at == '-' || *at == '+' ? scan_bare_exponent(at, end, value) : NULL;
}

static const char *first_item(const Plot3dFile *file) {
  const bool mark = file->size >= 3 && memcmp(file->bytes, "\xef\xbb\xbf", 3) == 0;
  return skip_separators(file->bytes + (mark ? 3 : 0), file->bytes + file->size);
}

// How many node or block counts make up the line at *at; 0 if it holds anything else.
static int count_sizes(const char **at, const char *end) {
  int sizes = 0;
  for (*at = skip_separators(*at, end); *at < end && **at != '\n' && **at != '\r';) {
    if (is_separator(**at)) {
      ++*at;
      continue;
    }
    if (**at < '1' || **at > '9' || sizes > 3 * PLOT3D_MAX_BLOCKS) return 0;
    while (*at < end && **at >= '0' && **at <= '9') ++*at;
    sizes++;
  }
  return sizes;
}

static int not_a_number(const Plot3dFile *file, const char *at) {
  size_t line = 1;
  for (const char *c = file->bytes; c < at; c++)
    line += *c == '\n' || (*c == '\r' && c[1] != '\n' && c[1] != '\r');
  char shown[25] = "";
  for (size_t k = 0; k + 1 < sizeof shown && at < file->bytes + file->size && !is_separator(*at);
       k++, at++)
    shown[k] = (char)((unsigned char)*at < 0x7f ? *at : '?');
  return FAILURE(ERROR_INPUT, "%s, line %zu: \"%s\" is not a number; %s", file->path, line, shown,
                 file->recognised ? "correct the value or write the grid again"
                                  : "a Plot3D grid holds only numbers, and a section's "
                                    "coordinates go to -body");
}

// Repeats can stand for more values than the file has bytes, but not for many more.
static size_t most_values(const Plot3dFile *file) {
  return file->size < value_limit / 8 ? 8 * file->size : value_limit;
}

// The first item of one of `shares` near-equal parts of the file.
static const char *share_start(const Plot3dFile *file, int share, int shares) {
  if (share == 0) return first_item(file);
  const char *const end = file->bytes + file->size;
  const char *at = file->bytes + file->size * (size_t)share / (size_t)shares;
  if (at < first_item(file)) return first_item(file);
  while (at < end && !is_separator(*at)) at++;
  return skip_separators(at, end);
}

// Adds the values from `at` up to `stop` to *seen, and sets the `marks`, if any, that fall there.
static int scan_values(const Plot3dFile *file, const char *at, const char *stop, uint64_t *seen,
                       Plot3dMark *marks) {
  const char *const end = file->bytes + file->size;
  const size_t limit = most_values(file);
  size_t chunk = (*seen + PLOT3D_CHUNK - 1) / PLOT3D_CHUNK;
  for (size_t items = 1; at < stop; items++) {
    double value = 0;
    size_t count = 0;
    const char *next = scan_item(at, end, &value, &count);
    if (!next) return not_a_number(file, at);
    if (*seen + count > limit)
      return FAILURE(ERROR_INPUT, "%s holds more values than a grid file may", file->path);
    for (; marks && chunk * PLOT3D_CHUNK < *seen + count; chunk++)
      marks[chunk] = (Plot3dMark){(size_t)(at - file->bytes), chunk * PLOT3D_CHUNK - *seen};
    *seen += count;
    at = skip_separators(next, end);
    if (items % ITEMS_HELD == 0) plot3d_release_pages(file);
  }
  return 0;
}

// Each reader counts the values in its share, which tells the later ones where theirs begin.
static int index_shares(Plot3dFile *file, ParallelRead readers, uint64_t *counts) {
  const char *start = share_start(file, readers.own, readers.count);
  const char *stop = share_start(file, readers.own + 1, readers.count);
  int code = scan_values(file, start, stop, &counts[readers.own], NULL);
  TRY(readers.pool(readers.context, code, counts, (size_t)readers.count));
  uint64_t seen = 0;
  for (int reader = 0; reader < readers.count; reader++) {
    if (reader < readers.own) seen += counts[reader];
    file->value_count += counts[reader];
  }
  code = scan_values(file, start, stop, &seen, file->marks);
  const size_t chunks = (file->value_count + PLOT3D_CHUNK - 1) / PLOT3D_CHUNK;
  return readers.pool(readers.context, code, (uint64_t *)file->marks, 2 * chunks);
}

static int index_values(Plot3dFile *file, ParallelRead readers) {
  file->marks =
      calloc(most_values(file) / PLOT3D_CHUNK + 1, sizeof *file->marks); // few are touched
  uint64_t *counts = calloc((size_t)readers.count + 1, sizeof *counts);
  int code = 0;
  if (!file->marks || !counts) {
    code = FAILURE(ERROR_SYSTEM, "out of memory while reading %s", file->path);
  } else if (readers.count > 1) {
    code = index_shares(file, readers, counts);
  } else {
    code = scan_values(file, first_item(file), file->bytes + file->size, counts, file->marks);
    file->value_count = counts[0];
  }
  free(counts);
  return code;
}

double plot3d_formatted_value(const Plot3dFile *file, Plot3dCursor *cursor, size_t index) {
  if (index >= file->value_count) return NAN;
  if (index - cursor->start >= cursor->count) {
    const Plot3dMark mark = file->marks[index / PLOT3D_CHUNK];
    const char *const end = file->bytes + file->size;
    const char *at = file->bytes + mark.offset;
    size_t filled = 0;
    for (size_t skipped = mark.skipped; at && at < end && filled < PLOT3D_CHUNK; skipped = 0) {
      double value = NAN;
      size_t count = 0;
      at = scan_item(at, end, &value, &count);
      for (; count > skipped && filled < PLOT3D_CHUNK; count--) cursor->values[filled++] = value;
      if (at) at = skip_separators(at, end);
    }
    while (filled < PLOT3D_CHUNK) cursor->values[filled++] = NAN;
    cursor->start = index - index % PLOT3D_CHUNK;
    cursor->count = PLOT3D_CHUNK;
  }
  return cursor->values[index - cursor->start];
}

static int size_at(const Plot3dFile *file, Plot3dCursor *cursor, size_t index, int limit) {
  const double value = plot3d_formatted_value(file, cursor, index);
  return value >= 1 && value <= limit && value == floor(value) ? (int)value : 0;
}

// Reads the header in this form, and returns the nodes of all blocks; 0 if it does not fit.
static double read_header(Plot3dFile *file, bool counted, int rank) {
  Plot3dCursor cursor = {0};
  file->rank = rank;
  file->first = counted;
  file->blocks = counted ? size_at(file, &cursor, 0, PLOT3D_MAX_BLOCKS) : 1;
  file->extent[2] = 1;
  double total = 0;
  for (int block = 0; block < file->blocks; block++) {
    double nodes = 1;
    for (int d = 0; d < rank; d++) {
      const int size = size_at(file, &cursor, file->first++, PLOT3D_MAX_SIZE);
      if (block == 0) file->extent[d] = size;
      nodes *= size;
    }
    if (nodes < 4) return 0;
    total += nodes;
  }
  return total;
}

static bool has_layout(Plot3dFile *file, bool counted, int rank, int counts_shown) {
  const double nodes = read_header(file, counted, rank);
  const double per_node = nodes > 0 ? (double)(file->value_count - file->first) / nodes : 0;
  if (per_node == 2 && counts_shown == 3 && file->extent[2] == 1) file->rank = 2; // z is left out
  if (per_node != file->rank && per_node != file->rank + 1) return false;
  file->blanked = per_node > file->rank;
  (void)snprintf(file->form, sizeof file->form, "formatted %dD", file->rank);
  return true;
}

int plot3d_identify_formatted(Plot3dFile *file, ParallelRead readers) {
  const char *at = first_item(file);
  const int first_line = count_sizes(&at, file->bytes + file->size);
  const int second_line = first_line == 1 ? count_sizes(&at, file->bytes + file->size) : 0;
  file->recognised = second_line >= 2;
  TRY(index_values(file, readers));

  // 1 33 33 opens both a 2D block and a 3D one; only the first line's length tells them apart.
  const bool counted = first_line == 1;
  const int rank = counted ? second_line : first_line;
  for (int layout = 0; layout < 4; layout++) {
    if (!has_layout(file, counted == (layout < 2), 2 + layout % 2, rank)) continue;
    file->recognised = true;
    return 0;
  }
  const double nodes = rank == 2 || rank == 3 ? read_header(file, counted, rank) : 0;
  if (nodes == 0)
    return FAILURE(ERROR_INPUT,
                   "%s does not begin with the node counts of a Plot3D grid of its length; a "
                   "section's coordinates go to -body",
                   file->path);
  return FAILURE(ERROR_INPUT,
                 "%s: the Plot3D header promises %.0f nodes, or %.0f values, but %zu follow; the "
                 "file is cut short or damaged, or is not a grid",
                 file->path, nodes, nodes * rank, file->value_count - file->first);
}
