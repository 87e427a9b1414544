#include "formats/table/header.h"

#include "formats/table/line_scan.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

// In a list, a word that ends in * stands for any that begins so.
static bool is_among(const char *word, const char *list) {
  for (size_t length = 0; *list; list += length + (list[length] == ' ')) {
    length = strcspn(list, " ");
    const bool stem = list[length - 1] == '*';
    if (strncmp(word, list, length - stem) == 0 && (stem || word[length] == '\0')) return true;
  }
  return false;
}

static const struct {
  const char *words;
  Quantity quantity;
  Certainty certainty;
  Extent extent;
} vocabulary[] = {
    {"n no nr num number i j id idx index point pt node row group", QUANTITY_INDEX, NAME_HINTS, 0},
    {"station* length distance dist position pos chord", QUANTITY_X, NAME_HINTS, 0},
    {"x xc xu xl xup* xlo* xco* xpos* xval*", QUANTITY_X, NAME_IS_LETTER, 0},
    {"axial absciss* chordwise streamwise", QUANTITY_X, NAME_IS_WORD, 0},
    {"ordinate*", QUANTITY_Y, NAME_HINTS, 0},
    {"y yu yl yup* ylo* yco* ypos* yval*", QUANTITY_Y, NAME_IS_LETTER, 0},
    {"z zu zl zup* zlo* zco* zpos* zval*", QUANTITY_Z, NAME_IS_LETTER, 0},
    {"r", QUANTITY_RADIUS, NAME_IS_LETTER, 0},
    {"radius radii radial radio rayon raggio", QUANTITY_RADIUS, NAME_IS_WORD, 0},
    {"d", QUANTITY_DIAMETER, NAME_IS_LETTER, 0},
    {"dia diam* od durchmesser \xc3\x98 \xc3\xb8 \xe2\x8c\x80", QUANTITY_DIAMETER, NAME_IS_WORD, 0},
    {"b", QUANTITY_SPAN, NAME_HINTS, 0},
    {"w", QUANTITY_SPAN, NAME_HINTS, EXTENT_FULL},
    {"span", QUANTITY_SPAN, NAME_IS_WORD, 0},
    {"width breadth beam", QUANTITY_SPAN, NAME_IS_WORD, EXTENT_FULL},
    {"t", QUANTITY_THICKNESS, NAME_HINTS, 0},
    {"yt", QUANTITY_THICKNESS, NAME_IS_LETTER, EXTENT_HALF},
    {"thick*", QUANTITY_THICKNESS, NAME_IS_WORD, 0},
    {"h", QUANTITY_HEIGHT, NAME_HINTS, EXTENT_FULL},
    {"height depth", QUANTITY_HEIGHT, NAME_IS_WORD, EXTENT_FULL},
    {"yc", QUANTITY_CAMBER, NAME_IS_LETTER, 0},
    {"camber* mean*", QUANTITY_CAMBER, NAME_IS_WORD, 0},
    {"area", QUANTITY_AREA, NAME_IS_WORD, 0},
    {"inner inside slope normal curvature angle phi theta cp dx dy dr", QUANTITY_OTHER,
     NAME_IS_WORD, 0}};

double unit_in_metres(const char *word) {
  static const struct {
    const char *words;
    double metres;
  } units[] = {{"m meter* metre*", 1},  {"cm centimet*", 0.01},
               {"mm millimet*", 0.001}, {"um \xc2\xb5m \xce\xbcm micron*", 1e-6},
               {"in inch*", 0.0254},    {"ft feet foot", 0.3048}};
  for (size_t u = 0; u < sizeof units / sizeof *units; u++)
    if (is_among(word, units[u].words)) return units[u].metres;
  return 0;
}

static bool is_letter(char c) { return isalpha((unsigned char)c) || c & 0x80; }

// Copies the letters at `at` in lower case, up to the next capital of a name such as yUpper.
static const char *take_word(const char *at, char word[NAME_WORD_SIZE]) {
  size_t length = 0;
  do {
    if (length + 1 < NAME_WORD_SIZE) word[length++] = (char)(*at & 0x80 ? *at : *at | 0x20);
    at++;
  } while (is_letter(*at) && !(isupper((unsigned char)*at) && islower((unsigned char)at[-1])));
  word[length] = '\0';
  return at;
}

static void add_word(const char *word, bool bracketed, ColumnName *name) {
  if (is_among(word, "half* semi*")) {
    name->extent = EXTENT_HALF;
    word += 4;
  }
  if (is_among(word, "full total overall")) name->extent = EXTENT_FULL;
  if (is_among(word, "percent* pct")) name->percent = true;
  if (is_among(word, "u up upper top suction extrados xu yu zu xup* yup* zup*")) name->side = 1;
  if (is_among(word, "l lo low* bot* intrados xl yl zl xlo* ylo* zlo*")) name->side = -1;
  if (unit_in_metres(word) > 0) name->metres = unit_in_metres(word);
  for (size_t v = 0; v < sizeof vocabulary / sizeof *vocabulary; v++) {
    const bool overrules = vocabulary[v].certainty > name->certainty ||
                           (vocabulary[v].quantity == QUANTITY_OTHER && !bracketed);
    if (!overrules || !is_among(word, vocabulary[v].words)) continue;
    // Brackets hold a unit or a remark, as in "x (from the mean line)".
    if (bracketed && name->certainty > 0 && vocabulary[v].quantity != QUANTITY_DIAMETER) continue;
    name->quantity = vocabulary[v].quantity;
    name->certainty = vocabulary[v].certainty;
    if (name->extent == EXTENT_UNSAID) name->extent = vocabulary[v].extent;
  }
}

// Whether "in", which ends at `rest`, is the word of "x in chords", and not the inch.
static bool is_preposition(const char *word, const char *rest) {
  if (strcmp(word, "in") != 0 || *rest != ' ') return false;
  rest += strspn(rest, " ");
  return is_letter(*rest) || *rest == '%';
}

void column_name_scan(const char *text, ColumnName *name) {
  bool divided = false, bracketed = false;
  char word[NAME_WORD_SIZE];
  for (const char *at = text; *at;) {
    if (!is_letter(*at)) {
      divided |= *at == '/';
      bracketed |= *at == '(' || *at == '[';
      name->percent |= *at++ == '%';
      continue;
    }
    at = take_word(at, word);
    if (is_preposition(word, at)) continue;
    if (divided && unit_in_metres(word) == 0)
      (void)snprintf(name->divisor, sizeof name->divisor, "%s",
                     is_among(word, "chord l length") ? "c" : word);
    else
      add_word(word, bracketed, name);
    divided = is_among(word, "over");
  }
}

bool column_name_is_unit(const char *text) {
  char word[NAME_WORD_SIZE] = "";
  return strchr("([/%", *text) ||
         (is_letter(*text) && !*take_word(text, word) && unit_in_metres(word) > 0);
}

double column_unit_ratio(const ColumnName *y, const ColumnName *x, double x_range) {
  if (x->metres > 0 && y->metres > 0) return y->metres / x->metres;
  const bool x_relative = x->divisor[0] || x->percent, y_relative = y->divisor[0] || y->percent;
  if ((x->metres > 0 && y_relative) || (y->metres > 0 && x_relative)) return 0;
  if (x->divisor[0] && y->divisor[0] && strcmp(x->divisor, y->divisor) != 0) return 0;
  // A header often says "per cent" once for all its columns.
  if (y->percent && !x->percent && x_range < 2) return 0.01;
  return x->percent && !y->percent && y->divisor[0] && x_range > 2 ? 100 : 1;
}

enum { MAX_LENGTH = 512, LINES_SEARCHED = 16 };

static bool is_number(const char *cell) {
  return isdigit((unsigned char)cell[strspn(cell, "+-.,(")]);
}

// Keeps the cells that stand above a number, where the two lines are laid out alike; or else those
// that hold anything.
static Cells cells_over(const char *line, const char *delimiter, const TextLine *point,
                        bool units) {
  const Cells all = cells_split(line, delimiter), below = cells_split(point->text, delimiter);
  const bool aligned = all.count == below.count && delimiter[0] && delimiter[0] != ' ';
  Cells kept = {0};
  for (int c = 0; c < all.count; c++) {
    const char *cell = all.text[c];
    if (aligned ? !is_number(below.text[c]) : !*cell) continue;
    const bool continues = !aligned && !units && kept.count > 0 && column_name_is_unit(cell);
    char *to = kept.text[continues ? kept.count - 1 : kept.count++];
    (void)snprintf(to + strlen(to), sizeof *kept.text - strlen(to), "%s%s", continues ? " " : "",
                   cell);
  }
  return kept;
}

// pandas and R leave the column of row numbers without a name.
static bool scan_line(const char *line, const PointTable *table, bool units, ColumnName *names) {
  static const char *const delimiters[] = {";", "\t", "|", ",", "", "  "};
  line += strspn(line, "#%!/* ");
  for (size_t d = 0; d < sizeof delimiters / sizeof *delimiters; d++) {
    const Cells cells = cells_over(line, delimiters[d], table->row, units);
    const int unnamed = table->columns - cells.count;
    if (cells.count < 2 || (unnamed != 0 && !(unnamed == 1 && column_counts(table, 0, 1))))
      continue;
    for (int c = 0; c < cells.count; c++) {
      if (is_number(cells.text[c])) return false;
      column_name_scan(cells.text[c], &names[c + unnamed]);
    }
    if (unnamed || !cells.text[0][0]) column_name_scan("index", names);
    return true;
  }
  return false;
}

// Tecplot lists its variables after an equals sign, on one line or on several. Any other line with
// one holds settings.
static const char *names_on(const TextLine *line, const TextLine *end, char merged[MAX_LENGTH]) {
  const char *text = line->text + strspn(line->text, "# \t");
  if (strncasecmp(text, "variables", 9) != 0) return strchr(text, '=') ? "" : text;
  (void)snprintf(merged, MAX_LENGTH, "%s", text + 9 + strspn(text + 9, " \t=:"));
  while (++line < end && line->text[strspn(line->text, " \t,")] == '"')
    (void)snprintf(merged + strlen(merged), MAX_LENGTH - strlen(merged), " %s", line->text);
  return merged;
}

// A title can have as many words as there are columns, and one of them may be a letter.
static bool is_header(ColumnName *names, int columns) {
  int known = 0;
  bool spatial = false;
  for (ColumnName *name = names; name < names + columns; name++) {
    const bool radial = name->quantity == QUANTITY_RADIUS || name->quantity == QUANTITY_DIAMETER;
    if (name->certainty == 0 && name->side != 0) column_name_scan("ordinate", name);
    known += (name->certainty > 0) + (radial && name->certainty == NAME_IS_WORD);
    spatial |= radial || (name->quantity >= QUANTITY_X && name->quantity <= QUANTITY_Z);
  }
  return known >= 2 && spatial;
}

static void add_units(const TextLine *line, const PointTable *table, ColumnName *names) {
  ColumnName units[TABLE_MAX_COLUMNS] = {0};
  if (!scan_line(line->text, table, true, units)) return;
  for (int c = 0; c < table->columns; c++) {
    if (names[c].metres == 0) names[c].metres = units[c].metres;
    names[c].percent |= units[c].percent;
  }
}

// The unit must follow the word that announces it, with only such words as "are in" between them.
static double unit_stated_on(const char *at) {
  bool announced = false;
  char word[NAME_WORD_SIZE];
  while (*at) {
    if (!is_letter(*at)) {
      announced &= !isdigit((unsigned char)*at) && *at != '%';
      at++;
      continue;
    }
    at = take_word(at, word);
    if (is_preposition(word, at) || is_among(word, "are is given of")) continue;
    if (announced && unit_in_metres(word) > 0) return unit_in_metres(word);
    announced = is_among(word, "unit units lunit dimensions coordinates lengths values all");
  }
  return 0;
}

double unit_stated_above(const TextLines *lines, int first) {
  for (int up = 1; up <= first && up <= LINES_SEARCHED; up++) {
    const double metres = unit_stated_on(lines->row[first - up].text);
    if (metres > 0) return metres;
  }
  return 0;
}

Header header_find(const TextLines *lines, const PointTable *table) {
  const TextLine *end = lines->row + table->lines_above;
  for (int up = 1; up <= table->lines_above && up <= LINES_SEARCHED; up++) {
    const TextLine *line = end - up;
    char merged[MAX_LENGTH];
    Header header = {.line = line->line};
    if (!scan_line(names_on(line, end, merged), table, false, header.name) ||
        !is_header(header.name, table->columns))
      continue;
    if (up > 1) add_units(line + 1, table, header.name);
    return header;
  }
  return (Header){0};
}
