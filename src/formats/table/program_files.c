#include "formats/table/program_files.h"

#include "base/allocate.h"
#include "base/error.h"
#include "base/number.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

// Keywords stand in the lines above the points, or among a few settings.
static TextLine *line_with(const TextLines *lines, const char *keyword) {
  for (TextLine *line = lines->row; line < lines->row + lines->count; line++)
    if (line->kind != LINE_COMMENT && mentions(line->text, keyword)) return line;
  return NULL;
}

static void set_aside(TextLine *line) {
  line->kind = LINE_COMMENT;
  line->count = 0;
}

// The count includes a reference point, which comes first and is not on the section. Tables of
// forces may follow.
static int read_aerodyn(TextLines *lines, const TextLine *counter, char notes[NOTES_SIZE]) {
  if (counter->count == 0 || counter->values[0] < 4)
    return line_failure(lines, counter,
                        "says that this AeroDyn file holds no shape; give the file of coordinates");
  const double promised = counter->values[0];
  int seen = 0;
  for (TextLine *line = lines->row; line < lines->row + lines->count; line++) {
    const bool pair = line > counter && line->kind == LINE_NUMBERS && line->count == 2;
    seen += pair;
    if (line <= counter || seen <= 1 || (seen >= promised && !pair)) set_aside(line);
  }
  notes_add(notes, "an AeroDyn file: left out its reference point");
  if (seen < promised)
    notes_add(notes,
              "warning: line %d promises %.0f points, but %d follow; the file may be cut short",
              counter->line, promised, seen);
  return 0;
}

static bool read_openvsp(TextLines *lines, TextLine *flag, char notes[NOTES_SIZE]) {
  const bool symmetric = flag->values[0] == 1;
  TextLine *line = lines->row;
  for (; line <= flag; line++) set_aside(line);
  for (; line < lines->row + lines->count && line->count == 1; line++) set_aside(line);
  notes_add(notes, "an OpenVSP file%s", symmetric ? ", with one side of a symmetric section" : "");
  return symmetric;
}

// Rows are a group, a point's number, x, y and z. A group and 0 closes that group's curve.
static bool read_designmodeler(TextLines *lines) {
  bool closed = false;
  for (TextLine *line = lines->row + 1; line < lines->row + lines->count; line++) {
    if (line->kind != LINE_NUMBERS || line->count < 2 || line->values[1] != 0 ||
        line[-1].kind != LINE_NUMBERS || line[-1].count != 5 || line[-1].values[1] < 2 ||
        line->values[0] != line[-1].values[0] || line->values[0] != floor(line->values[0]) ||
        line[-1].values[1] != floor(line[-1].values[1]))
      continue;
    set_aside(line);
    closed = true;
  }
  return closed;
}

// The value of I= in the zone's record, which runs from `zone` up to `end`.
static double zone_points(const TextLine *zone, const TextLine *end) {
  for (const TextLine *line = zone; line < end; line++)
    for (const char *at = line->text; (at = strpbrk(at, "Ii")); at++) {
      const char *sign = at + 1 + strspn(at + 1, " ");
      if (*sign != '=' || (at > line->text && !strchr(" ,\t", at[-1]))) continue;
      const char *digits = sign + 1 + strspn(sign + 1, " ");
      double count = 0;
      if (number_scan(digits, digits + strlen(digits), '.', &count)) return count;
    }
  return 0;
}

// Distributes the values to the points, one variable after another. Returns how many there are.
static long deal_values(const TextLine *line, const TextLine *end, int count, TextLine *points) {
  long seen = 0;
  for (; line < end; line++) {
    const char *const stop = line->text + strlen(line->text);
    double value = 0;
    for (const char *at = line->text; line->kind != LINE_COMMENT && *(at += strspn(at, " \t,"));
         seen++) {
      at = number_scan(at, stop, '.', &value);
      if (!at || seen / count >= TABLE_MAX_COLUMNS) return 0;
      TextLine *to = &points[seen % count];
      if (seen < count)
        *to = (TextLine){.kind = LINE_NUMBERS, .line = line->line, .text = line->text};
      to->values[to->count++] = value;
    }
  }
  return seen;
}

static int read_tecplot_block(TextLines *lines, const TextLine *zone) {
  const TextLine *const end = lines->row + lines->count;
  const TextLine *first = zone;
  while (first < end && first->kind != LINE_NUMBERS) first++;
  bool block = false;
  for (const TextLine *line = zone; line < first; line++)
    block |= mentions(line->text, "=block") || mentions(line->text, "= block");
  if (!block) return 0;
  const double promised = zone_points(zone, first);
  const int count = promised >= 2 && promised <= TABLE_MAX_ROWS ? (int)promised : 1;
  const int above = (int)(first - lines->row);
  TextLine *rows = NULL;
  TRY(ALLOCATE(above + count, &rows));
  memcpy(rows, lines->row, (size_t)above * sizeof *rows);
  const long values = deal_values(first, end, count, rows + above);
  if (count == 1 || values < 2L * count || values % count != 0) {
    free(rows);
    return line_failure(lines, zone,
                        "is not followed by just one line of I points, a block for each variable; "
                        "save a single zone, or use DATAPACKING=POINT");
  }
  free(lines->row);
  lines->row = rows;
  lines->count = above + count;
  return 0;
}

int program_file_prepare(TextLines *lines, ProgramHints *hints, char notes[NOTES_SIZE]) {
  const TextLine *counter = line_with(lines, "numcoords"), *zone = line_with(lines, "zone");
  TextLine *flag = line_with(lines, "sym flag");
  *hints = (ProgramHints){0};
  if (counter) return read_aerodyn(lines, counter, notes);
  if (zone) return read_tecplot_block(lines, zone);
  if (flag && flag->count == 1)
    hints->mirrored = read_openvsp(lines, flag, notes);
  else
    hints->closed = read_designmodeler(lines);
  return 0;
}
