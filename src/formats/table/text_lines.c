#include "formats/table/text_lines.h"

#include "base/error.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

// Counts the lines that read as several numbers with this decimal mark, and that use it. Where
// commas alone separate the values, they are not decimal marks too.
static int votes_for(Dialect dialect, const TextLines *rows) {
  int votes = 0;
  for (int r = 0; r < rows->count; r++) {
    TextLine row = rows->row[r];
    const char *mark = strchr(row.text, dialect.point);
    while (mark && !isdigit((unsigned char)mark[1])) mark = strchr(mark + 1, dialect.point);
    if (!mark || (*mark == ',' && !row.text[strspn(row.text, "0123456789,+-")])) continue;
    line_scan(dialect, &row);
    votes += row.kind != LINE_DAMAGED && row.count >= 2;
  }
  return votes;
}

// Units and labels are looked for only if most lines do not read without them.
static Dialect detect_dialect(const TextLines *rows) {
  static const char *const units[] = {NULL, "mm", "cm", "m", "in", "ft", "%"};
  enum { UNITS = sizeof units / sizeof *units };
  Dialect best = {.point = '.'};
  int most = 0;
  for (int trial = 0; trial < 2 * UNITS && (trial != 1 || 2 * most <= rows->count); trial++)
    for (const char *point = ".,"; *point; point++) {
      const Dialect dialect = {*point, units[trial % UNITS], trial >= UNITS};
      const int votes = votes_for(dialect, rows);
      if (votes <= most || (trial > 0 && 2 * votes <= rows->count)) continue;
      best = dialect;
      most = votes;
    }
  return best;
}

static int cell_count(const char *text, const char *delimiters, const char **last_cell) {
  int cells = 1;
  for (*last_cell = text; (text = strpbrk(text, delimiters)); cells++) *last_cell = ++text;
  return cells;
}

// Whether a row of words is laid out like the row of numbers beside it, and ends in a number too.
static bool is_damaged_copy(const TextLine *row, const TextLine *neighbour, Dialect dialect) {
  const char *delimiters = dialect.point == ',' ? ";\t" : ",;\t";
  const char *last = NULL;
  const int cells = cell_count(neighbour->text, delimiters, &last);
  if (neighbour->kind != LINE_NUMBERS || cells < 2 ||
      cell_count(row->text, delimiters, &last) != cells)
    return false;
  TextLine cell = {.text = last};
  line_scan(dialect, &cell);
  return cell.kind == LINE_NUMBERS;
}

static void classify(Dialect dialect, TextLines *rows) {
  int annotated = 0; // how many more rows have words after their numbers than do not
  for (int r = 0; r < rows->count; r++) {
    TextLine *row = &rows->row[r];
    line_scan(dialect, row);
    row->after_gap |= r > 0 && row[-1].kind == LINE_COMMENT;
    if (row->count >= 2) annotated += row->kind == LINE_WORDS ? 1 : -1;
  }
  for (int r = 0; r < rows->count; r++) {
    TextLine *row = &rows->row[r];
    if (row->kind != LINE_WORDS) continue;
    if (row->count >= 2 && annotated > 0) row->kind = LINE_NUMBERS; // a column of remarks
    if (row->count >= 2 || r == 0) continue;
    if ((!row->after_gap && is_damaged_copy(row, row - 1, dialect)) ||
        (r + 1 < rows->count && !row[1].after_gap && is_damaged_copy(row, row + 1, dialect)))
      row->kind = LINE_DAMAGED;
  }
}

// East Asian keyboards type digits, letters and brackets at full width, as U+FF01 to U+FF5E.
static void narrow_full_width(Text *text) {
  char *to = text->data;
  for (const unsigned char *at = (const unsigned char *)text->data; *at;) {
    const int wide =
        at[0] == 0xef && (at[1] == 0xbc || at[1] == 0xbd) ? (at[1] & 1) * 64 + (at[2] & 63) : 0;
    const bool narrows = wide >= 1 && wide <= 0x5e;
    *to++ = (char)(narrows ? wide + ' ' : *at);
    at += narrows ? 3 : 1;
  }
  *to = '\0';
  text->size = (size_t)(to - text->data);
}

int text_lines_parse(const char *path, Text text, TextLines *rows) {
  narrow_full_width(&text);
  *rows = (TextLines){.path = path, .text = text};
  size_t lines = 1;
  for (size_t at = 0; at < text.size; at++) lines += text.data[at] == '\n';
  rows->row = calloc(lines < TABLE_MAX_ROWS ? lines : TABLE_MAX_ROWS, sizeof *rows->row);
  if (!rows->row) return FAILURE(ERROR_SYSTEM, "out of memory while reading %s", path);
  char *rest = text.data;
  int previous = 0;
  int count = 0;
  for (int number = 1; rest && *rest; number++) {
    const char *line = text_next_line(&rest);
    if (!line || line_is_empty(line)) continue;
    if (count == TABLE_MAX_ROWS)
      return FAILURE(ERROR_INPUT,
                     "%s has over %d lines, the limit; a few hundred points are enough", path,
                     TABLE_MAX_ROWS);
    rows->row[count++] =
        (TextLine){.line = number, .text = line, .after_gap = number > previous + 1};
    previous = number;
  }
  rows->count = count;
  const Dialect dialect = detect_dialect(rows);
  rows->decimal_comma = dialect.point == ',';
  rows->unit = dialect.unit;
  classify(dialect, rows);
  return 0;
}

void text_lines_release(TextLines *rows) {
  text_release(&rows->text);
  free(rows->row);
  *rows = (TextLines){0};
}

int line_failure(const TextLines *rows, const TextLine *row, const char *problem) {
  const char *text = row->text + strspn(row->text, " \t");
  int length = (int)strnlen(text, 60);
  while (length > 0 && (text[length] & 0xc0) == 0x80) length--; // keep characters whole
  while (length > 0 && text[length - 1] == ' ') length--;
  return FAILURE(ERROR_INPUT, "%s, line %d: \"%.*s\" %s", rows->path, row->line, length, text,
                 problem);
}

bool mentions(const char *text, const char *word) {
  for (; *text; text++)
    if (strncasecmp(text, word, strlen(word)) == 0) return true;
  return false;
}
