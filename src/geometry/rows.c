#include "geometry/rows.h"

#include "base/error.h"
#include "base/number.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

// Bytes of the separator at `at`; 0 if there is none.
static size_t separator_length(const char *at, char point) {
  if (*at == ',') return !(point == ',' && is_digit(at[1]));
  if (*at && strchr(" \t;|\"'=()[]{}", *at)) return 1;
  if (strncmp(at, "\xc2\xa0", 2) == 0) return 2;     // no-break space
  if (strncmp(at, "\xe3\x80\x80", 3) == 0) return 3; // ideographic space
  if (strncmp(at, "\xe2\x80", 2) != 0) return 0;
  const unsigned char last = (unsigned char)at[2]; // typographic spaces and quotes
  return (last >= 0x80 && last <= 0x8f) || (last >= 0x98 && last <= 0x9e) || last == 0xaf ? 3 : 0;
}

static const char *skip_separators(const char *at, char point) {
  for (size_t length = 0; (length = separator_length(at, point)) > 0;) at += length;
  return at;
}

// What follows the number at `at`, if that is a value on its own; otherwise NULL.
static const char *scan_value(const char *at, const char *end, char point, double *value) {
  const char *next = number_scan(at, end, point, value);
  if (!next || next == end || separator_length(next, point) > 0 || *next == '#') return next;
  // A full fixed-width field runs into the next one's sign.
  double other = 0;
  const char *after = *next == '-' ? number_scan(next, end, point, &other) : NULL;
  const bool both_decimal = after && memchr(at, point, (size_t)(next - at)) &&
                            memchr(next, point, (size_t)(after - next));
  return both_decimal ? next : NULL;
}

static size_t letter_count(const char *at) {
  size_t count = 0;
  while (((at[count] | 0x20) >= 'a' && (at[count] | 0x20) <= 'z') || at[count] & 0x80) count++;
  return count;
}

// What programs print for a number that they do not have.
static bool is_non_number(const char *at) {
  static const char *const names[] = {"nan",  "inf",     "infinity", "na",    "n/a",   "null",
                                      "#n/a", "#div/0!", "#value!",  "#ref!", "#num!", "#name?"};
  for (size_t n = 0; n < sizeof names / sizeof *names; n++) {
    const size_t length = strlen(names[n]);
    if (strncasecmp(at, names[n], length) == 0 && letter_count(at + length) == 0) return true;
  }
  return false;
}

static bool starts_comment(const char *at) {
  return (*at == '#' && !is_non_number(at)) || *at == '!' || *at == '%' ||
         (at[0] == '/' && at[1] == '/');
}

static bool holds_word(const char *at) {
  while (*at) {
    const size_t length = is_non_number(at) ? strcspn(at, " \t,;") : letter_count(at);
    if (length >= 2 && !is_non_number(at)) return true;
    at += length > 0 ? length : 1;
  }
  return false;
}

static bool only_fillers(const char *at, char point) {
  static const char *const wide[] = {"\xe2\x80\xa6", "\xe2\x80\x93", "\xe2\x80\x94"};
  while (*(at = skip_separators(at, point))) {
    size_t length = strspn(at, ".-_:");
    for (size_t w = 0; w < 3 && length == 0; w++) length = strncmp(at, wide[w], 3) == 0 ? 3 : 0;
    if (length == 0) return false;
    at += length;
  }
  return true;
}

static void scan_row(char point, Row *row) {
  const char *const end = row->text + strlen(row->text);
  const char *at = skip_separators(row->text, point);
  const char *next = NULL;
  row->count = 0;
  row->bracketed = false;
  for (double value = 0; (next = scan_value(at, end, point, &value)); row->count++) {
    if (row->count < TABLE_MAX_COLUMNS) row->values[row->count] = value;
    row->bracketed |= at > row->text && at[-1] == '(' && *next == ')';
    at = skip_separators(next, point);
  }
  const bool numeric = row->count > 0 || is_non_number(at) || is_digit(at[strspn(at, "+-.")]);
  if (at == end || starts_comment(at))
    row->kind = row->count > 0 ? ROW_NUMBERS : ROW_COMMENT;
  else if (only_fillers(at, point))
    row->kind = row->count > 0 ? ROW_PLACEHOLDER : ROW_COMMENT;
  else
    row->kind = numeric && !holds_word(at) ? ROW_DAMAGED : ROW_WORDS;
}

// Rows that read as several numbers with this decimal mark, and that use it.
static int votes_for(char point, const Rows *rows) {
  int votes = 0;
  for (int r = 0; r < rows->count; r++) {
    Row row = rows->row[r];
    const char *mark = strchr(row.text, point);
    while (mark && !is_digit(mark[1])) mark = strchr(mark + 1, point);
    if (!mark) continue;
    scan_row(point, &row);
    votes += row.kind != ROW_DAMAGED && row.count >= 2;
  }
  return votes;
}

static int cell_count(const char *text, const char *delimiters, const char **last_cell) {
  int cells = 1;
  for (*last_cell = text; (text = strpbrk(text, delimiters)); cells++) *last_cell = ++text;
  return cells;
}

// Whether a row of words is laid out like the row of numbers beside it, and ends in a number too.
static bool is_spoilt_copy(const Row *row, const Row *neighbour, char point) {
  const char *delimiters = point == ',' ? ";\t" : ",;\t";
  const char *last = NULL;
  const int cells = cell_count(neighbour->text, delimiters, &last);
  if (neighbour->kind != ROW_NUMBERS || cells < 2 ||
      cell_count(row->text, delimiters, &last) != cells)
    return false;
  Row cell = {.text = last};
  scan_row(point, &cell);
  return cell.kind == ROW_NUMBERS;
}

static void classify(Rows *rows) {
  const char point = rows->decimal_comma ? ',' : '.';
  int annotated = 0; // how many more rows have words after their numbers than do not
  for (int r = 0; r < rows->count; r++) {
    Row *row = &rows->row[r];
    scan_row(point, row);
    row->after_gap |= r > 0 && row[-1].kind == ROW_COMMENT;
    if (row->count >= 2) annotated += row->kind == ROW_WORDS ? 1 : -1;
  }
  for (int r = 0; r < rows->count; r++) {
    Row *row = &rows->row[r];
    if (row->kind != ROW_WORDS) continue;
    if (row->count >= 2 && annotated > 0) row->kind = ROW_NUMBERS; // a column of remarks
    if (row->count >= 2 || r == 0) continue;
    if ((!row->after_gap && is_spoilt_copy(row, row - 1, point)) ||
        (r + 1 < rows->count && !row[1].after_gap && is_spoilt_copy(row, row + 1, point)))
      row->kind = ROW_DAMAGED;
  }
}

int rows_parse(const char *path, Text text, Rows *rows) {
  *rows = (Rows){.path = path, .text = text};
  size_t lines = 1;
  for (size_t at = 0; at < text.size; at++) lines += text.data[at] == '\n';
  rows->row = calloc(lines < TABLE_MAX_ROWS ? lines : TABLE_MAX_ROWS, sizeof *rows->row);
  if (!rows->row) return FAILURE(ERROR_SYSTEM, "out of memory while reading %s", path);
  char *rest = text.data;
  int previous = 0;
  for (int number = 1; rest && *rest; number++) {
    const char *line = text_next_line(&rest);
    if (!line || *skip_separators(line, '.') == '\0') continue;
    if (rows->count == TABLE_MAX_ROWS)
      return FAILURE(ERROR_INPUT, "%s has over %d lines, the limit; a few hundred points do well",
                     path, TABLE_MAX_ROWS);
    rows->row[rows->count++] =
        (Row){.line = number, .text = line, .after_gap = number > previous + 1};
    previous = number;
  }
  rows->decimal_comma = votes_for(',', rows) > votes_for('.', rows);
  classify(rows);
  return 0;
}

void rows_release(Rows *rows) {
  text_release(&rows->text);
  free(rows->row);
  *rows = (Rows){0};
}

int row_failure(const Rows *rows, const Row *row, const char *problem) {
  const char *text = row->text + strspn(row->text, " \t");
  int length = (int)strnlen(text, 60);
  while (length > 0 && (text[length] & 0xc0) == 0x80) length--; // keep characters whole
  while (length > 0 && text[length - 1] == ' ') length--;
  return FAILURE(ERROR_INPUT, "%s, line %d: \"%.*s\" %s", rows->path, row->line, length, text,
                 problem);
}
