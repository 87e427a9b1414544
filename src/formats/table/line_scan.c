#include "formats/table/line_scan.h"

#include "base/number.h"

#include <math.h>
#include <string.h>
#include <strings.h>

static bool is_digit(char c) { return c >= '0' && c <= '9'; }

size_t blank_length(const char *at) {
  if (*at == ' ' || *at == '\t') return 1;
  if (strncmp(at, "\xc2\xa0", 2) == 0) return 2;     // no-break space
  if (strncmp(at, "\xe3\x80\x80", 3) == 0) return 3; // ideographic space
  if (strncmp(at, "\xe2\x80", 2) != 0) return 0;
  const unsigned char last = (unsigned char)at[2];
  return (last >= 0x80 && last <= 0x8f) || last == 0xaf ? 3 : 0;
}

// Bytes of the separator at `at`; 0 if there is none.
static size_t separator_length(const char *at, char point) {
  if (*at == ',') return !(point == ',' && is_digit(at[1]));
  if (*at && strchr(";|\"'=()[]{}", *at)) return 1;
  const bool quote = strncmp(at, "\xe2\x80", 2) == 0 && (unsigned char)at[2] >= 0x98 &&
                     (unsigned char)at[2] <= 0x9e; // typographic
  return quote ? 3 : blank_length(at);
}

static const char *skip_separators(const char *at, char point) {
  for (size_t length = 0; (length = separator_length(at, point)) > 0;) at += length;
  return at;
}

bool line_is_empty(const char *line) { return *skip_separators(line, '.') == '\0'; }

static size_t digit_count(const char *at) { return strspn(at, "0123456789"); }

// Bytes of the thousands separator at `at`; 0 if there is none. A comma or a blank can be one only
// where something else separates the line's values.
static size_t group_mark_length(const char *line, const char *at, char point) {
  if (*at == '\'' || (*at == '.' && point == ',')) return 1;
  if (*at == ',' && point == '.') {
    const char *text = line + strspn(line, " \t");
    const char *other = strpbrk(text, " \t;|\"");
    return other && strpbrk(other, "0123456789") && !strstr(line, ", ");
  }
  if (strncmp(at, "\xe2\x80\x99", 3) == 0) return 3; // typographic apostrophe
  if (point != ',' || !strpbrk(line, ";\t\"")) return 0;
  if (strncmp(at, "\xc2\xa0", 2) == 0) return 2;
  return strncmp(at, "\xe2\x80\xaf", 3) == 0 ? 3 : *at == ' ';
}

// A number such as 1,250.5 or 1.250,5. Without decimals, the mark could as well be the point.
static const char *scan_grouped(const char *line, const char *at, char point, double *value) {
  char plain[48];
  const size_t sign = *at == '-';
  size_t used = sign + digit_count(at + sign);
  if (used == sign || used > sign + 3 || at[sign] == '0') return NULL;
  memcpy(plain, at, used);
  const char *next = at + used;
  for (size_t mark = 0; used < 16 && (mark = group_mark_length(line, next, point)) > 0; used += 3) {
    if (digit_count(next + mark) != 3) return NULL;
    memcpy(plain + used, next + mark, 3);
    next += mark + 3;
  }
  const size_t tail = *next == point ? 1 + digit_count(next + 1) : 0;
  if (used <= sign + 3 || tail < 2 || used + tail > sizeof plain || next[tail] == ',') return NULL;
  memcpy(plain + used, next, tail);
  return number_scan(plain, plain + used + tail, point, value) ? next + tail : NULL;
}

static bool ends_value(const char *at, char point) {
  return *at == '\0' || *at == '#' || separator_length(at, point) > 0;
}

// Old Fortran leaves out the exponent's plus, as in 0.25E 01, or its letter, as in 0.25-01.
static const char *scan_old_exponent(const char *at, char point, double *value) {
  const bool blank = ((*at | 0x20) == 'e' || (*at | 0x20) == 'd') && at[1] == ' ';
  if (!blank && *at != '-' && *at != '+') return at;
  const char *digits = at + 1 + blank;
  const size_t count = digit_count(digits);
  double exponent = 0;
  if (count < 2 || count > 3 || !ends_value(digits + count, point) ||
      !number_scan(digits, digits + count, point, &exponent) || (*at != '-' && exponent > 30))
    return at;
  *value = *at == '-' ? *value / pow(10, exponent) : *value * pow(10, exponent);
  return digits + count;
}

// What follows the number at `at`, if that is a value on its own; otherwise NULL.
static const char *scan_value(const char *line, const char *at, const char *end, Dialect dialect,
                              double *value) {
  const char point = dialect.point;
  const char *next = scan_grouped(line, at, point, value);
  if (!next) next = number_scan(at, end, point, value);
  if (!next) return NULL;
  const bool decimal = memchr(at, point, (size_t)(next - at)) != NULL;
  if (decimal && fabs(*value) < 10) next = scan_old_exponent(next, point, value);
  const char *unit = next + (*next == ' ');
  if (dialect.unit && strncasecmp(unit, dialect.unit, strlen(dialect.unit)) == 0 &&
      ends_value(unit + strlen(dialect.unit), point))
    return unit + strlen(dialect.unit);
  if (ends_value(next, point)) return next;
  // A full fixed-width field runs into the next one's sign.
  double other = 0;
  const char *after = *next == '-' || *next == '+' ? number_scan(next, end, point, &other) : NULL;
  return after && decimal && memchr(next, point, (size_t)(after - next)) ? next : NULL;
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

static const char *skip_label(const char *at, char point) {
  if (letter_count(at) == 0) return at;
  while (*at && separator_length(at, point) == 0) at++;
  return skip_separators(at, point);
}

void line_scan(Dialect dialect, TextLine *row) {
  const char point = dialect.point;
  const char *const end = row->text + strlen(row->text);
  const char *at = skip_separators(row->text, point);
  const char *after_label = dialect.labelled ? skip_label(at, point) : at;
  if (*after_label) at = after_label;
  const char *next = NULL;
  row->count = 0;
  row->bracketed = false;
  for (double value = 0; (next = scan_value(row->text, at, end, dialect, &value)); row->count++) {
    if (row->count < TABLE_MAX_COLUMNS) row->values[row->count] = value;
    row->bracketed |= at > row->text && at[-1] == '(' && *next == ')';
    at = skip_separators(next, point);
  }
  const bool numeric = row->count > 0 || is_non_number(at) || is_digit(at[strspn(at, "+-.")]);
  if (at == end || starts_comment(at))
    row->kind = row->count > 0 ? LINE_NUMBERS : LINE_COMMENT;
  else if (only_fillers(at, point))
    row->kind = row->count > 0 ? LINE_PLACEHOLDER : LINE_COMMENT;
  else
    row->kind = numeric && !holds_word(at) ? LINE_DAMAGED : LINE_WORDS;
}

Cells cells_split(const char *line, const char *delimiter) {
  Cells cells = {.count = 1};
  bool quoted = false;
  int depth = 0;
  for (size_t used = 0; *line; line++) {
    quoted ^= *line == '"';
    depth += (*line == '(' || *line == '[') - (*line == ')' || *line == ']');
    const size_t blank = blank_length(line);
    const bool separates =
        delimiter[0] ? strncmp(line, delimiter, strlen(delimiter)) == 0 : blank > 0;
    if (separates && !quoted && depth <= 0) {
      if (cells.count == LINE_MAX_CELLS) return (Cells){0};
      cells.count++;
      used = 0;
    } else if (*line != '"' && (used > 0 || !blank) && used + 1 < sizeof *cells.text) {
      cells.text[cells.count - 1][used++] = (char)(blank ? ' ' : *line);
    }
    if (blank) line += blank - 1;
  }
  return cells;
}
