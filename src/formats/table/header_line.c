#include "formats/table/header_line.h"

#include "formats/table/cells.h"
#include "formats/table/column_values.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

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
    const bool joins = !aligned && !units && kept.count > 0 && column_name_is_unit(cell);
    char *to = kept.text[joins ? kept.count - 1 : kept.count++];
    (void)snprintf(to + strlen(to), sizeof *kept.text - strlen(to), "%s%s", joins ? " " : "", cell);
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
static const char *names_on(const TextLine *line, const TextLine *end, char joined[MAX_LENGTH]) {
  const char *text = line->text + strspn(line->text, "# \t");
  if (strncasecmp(text, "variables", 9) != 0) return strchr(text, '=') ? "" : text;
  (void)snprintf(joined, MAX_LENGTH, "%s", text + 9 + strspn(text + 9, " \t=:"));
  while (++line < end && line->text[strspn(line->text, " \t,")] == '"')
    (void)snprintf(joined + strlen(joined), MAX_LENGTH - strlen(joined), " %s", line->text);
  return joined;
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

Header header_find(const TextLines *lines, const PointTable *table) {
  const TextLine *end = lines->row + table->lines_above;
  for (int up = 1; up <= table->lines_above && up <= LINES_SEARCHED; up++) {
    const TextLine *line = end - up;
    char joined[MAX_LENGTH];
    Header header = {.line = line->line};
    if (!scan_line(names_on(line, end, joined), table, false, header.name) ||
        !is_header(header.name, table->columns))
      continue;
    if (up > 1) add_units(line + 1, table, header.name);
    return header;
  }
  return (Header){0};
}
