#include "formats/body/planform_file.h"

#include "base/error.h"
#include "exact/relations.h"
#include "formats/avl/file.h"
#include "formats/table/header.h"
#include "formats/table/line_scan.h"
#include "formats/table/text_lines.h"
#include "geometry/wing/planform.h"

#include <ctype.h>
#include <dirent.h>
#include <stdio.h>
#include <string.h>
#include <strings.h>

typedef enum { ROLE_Y, ROLE_X, ROLE_Z, ROLE_CHORD, ROLE_TWIST, ROLE_SECTION, ROLES } Role;
static const char *const role_names[] = {"y", "x", "z", "chord", "twist", "section"};

typedef struct {
  const char *delimiter;
  int columns;
  bool named;           // by a header
  int column[ROLES];    // -1 for one that the table lacks
  double factor[ROLES]; // to degrees, or to the table's unit of length
  int rival[ROLES + 1]; // counted from 1; 0 for none
  double metres;        // in that unit, which is the chord's if it has one; 0 if none is named
  bool loses_data;      // a column that is not read may describe the wing
} TableLayout;

static const char *const delimiters[] = {";", "\t", "|", ",", ""};
enum { DELIMITERS = sizeof delimiters / sizeof *delimiters };

static void append(char *cell, const char *more) {
  size_t used = strlen(cell);
  if (used > 0 && used + 1 < CELL_SIZE) cell[used++] = ' ';
  while (*more && used + 1 < CELL_SIZE) cell[used++] = *more++;
  cell[used] = '\0';
}

static void remove_cell(Cells *cells, int c) {
  cells->count--;
  memmove(cells->text + c, cells->text + c + 1, (size_t)(cells->count - c) * sizeof *cells->text);
}

// Without blanks at their ends, or a remark after them. A run of blanks is one separator.
static Cells cells_of(const char *line, const char *delimiter) {
  char text[4 * CELL_SIZE];
  size_t used = 0;
  bool quoted = false, after_gap = true;
  for (size_t blank = 0; *line && used + 1 < sizeof text; line += blank ? blank : 1) {
    quoted ^= *line == '"';
    blank = quoted || *line == *delimiter ? 0 : blank_length(line);
    if (after_gap && !quoted && (*line == '#' || *line == '!') && used > 0) break;
    if (!blank || !after_gap) text[used++] = (char)(blank ? ' ' : *line);
    after_gap = blank > 0 || *line == *delimiter;
  }
  text[used] = '\0';
  Cells cells = cells_split(text, delimiter);
  for (int c = 0; c < cells.count; c++)
    for (size_t end = strlen(cells.text[c]); end > 0 && cells.text[c][end - 1] == ' ';)
      cells.text[c][--end] = '\0';
  while (cells.count > 0 && !cells.text[cells.count - 1][0]) cells.count--;
  return cells;
}

// One column of a file can have decimal commas only if none has points, so each cell may choose.
// `metres` is the unit of length that follows the number, or 0.
static bool cell_number(const char *cell, double *value, double *metres) {
  static const char *const units[] = {NULL, "mm", "cm", "m", "in", "ft", "deg", "\xc2\xb0"};
  for (size_t trial = 0; trial < 2 * sizeof units / sizeof *units; trial++) {
    TextLine scanned = {.text = cell};
    line_scan((Dialect){".,"[trial % 2], units[trial / 2], false}, &scanned);
    *value = scanned.values[0];
    if (scanned.kind != LINE_NUMBERS || scanned.count != 1) continue;
    if (*cell == '(' && strchr(cell, ')')) *value = -fabs(*value); // as a spreadsheet may show it
    *metres = units[trial / 2] ? unit_in_metres(units[trial / 2]) : 0;
    return true;
  }
  return false;
}

static int numbers_among(const Cells *cells) {
  int count = 0;
  double value = 0, metres = 0;
  for (int c = 0; c < cells->count; c++) count += cell_number(cells->text[c], &value, &metres);
  return count;
}

static bool mentions_any(const char *cell, const char *const *words) {
  for (; *words; words++)
    if (mentions(cell, *words)) return true;
  return false;
}

static Role role_of_axis(Quantity quantity) {
  if (quantity == QUANTITY_Y || quantity == QUANTITY_SPAN) return ROLE_Y;
  return quantity == QUANTITY_X ? ROLE_X : (quantity == QUANTITY_Z ? ROLE_Z : ROLES);
}

// The column that this one may be meant to replace, though it holds something else; or ROLES.
static Role rival_of(const char *cell) {
  static const char *const rivals[ROLES][10] = {
      [ROLE_X] = {"sweep", "trail", "xte", "_te", "c/4", "c4", "qc", "quarter", "25"},
      [ROLE_Z] = {"hedral"},
      [ROLE_TWIST] = {"washout", "theta", "alpha", "aoa", "pitch", "angle"},
      [ROLE_SECTION] = {"t/c", "thick", "camber"}};
  if (strcasecmp(cell, "eta") == 0) return ROLE_Y;
  for (Role role = 0; role < ROLES; role++)
    if (mentions_any(cell, rivals[role])) return role;
  ColumnName name = {0};
  column_name_scan(cell, &name);
  return *name.divisor || name.percent ? role_of_axis(name.quantity) : ROLES; // such as y/b
}

static Role role_of(const char *cell, double *metres) {
  ColumnName name = {0};
  column_name_scan(cell, &name);
  *metres = name.metres;
  const size_t letters = strcspn(cell, " _([");
  const char axis = (char)tolower((unsigned char)*cell);
  if (mentions(cell, "twist") || mentions(cell, "inc") > (name.metres > 0)) return ROLE_TWIST;
  if (rival_of(cell) != ROLES) return ROLES;
  if (mentions(cell, "offset") && name.certainty != NAME_IS_LETTER) return ROLE_X; // XFLR5's name
  if (mentions(cell, "chord") || (axis == 'c' && letters == 1)) return ROLE_CHORD;
  if (mentions_any(cell, (const char *[]){"foil", "profil", "naca", NULL})) return ROLE_SECTION;
  if (letters == 3 && strncasecmp(cell + 1, "le", 2) == 0 && axis >= 'x' && axis <= 'z')
    name.quantity = (Quantity)(QUANTITY_X + axis - 'x');
  else if (name.certainty != NAME_IS_LETTER && name.quantity != QUANTITY_SPAN)
    return mentions(cell, "section") ? ROLE_SECTION : ROLES;
  return role_of_axis(name.quantity);
}

// Whether a column only names or numbers the rows, so that nothing is lost without it.
static bool is_label(const char *cell) {
  ColumnName name = {0};
  column_name_scan(cell, &name);
  return name.quantity == QUANTITY_INDEX ||
         mentions_any(cell, (const char *[]){"name", "label", "note", "remark", "comment", NULL});
}

// A unit may follow its name, or stand in a line below.
static Cells names_of(const TextLine *line, const char *delimiter, bool may_have_units) {
  Cells cells = cells_of(line->text + strspn(line->text, "#%!/* "), delimiter);
  for (int c = cells.count - 1; c > 0 && !*delimiter; c--)
    if (strchr("([", *cells.text[c])) {
      append(cells.text[c - 1], cells.text[c]);
      remove_cell(&cells, c);
    }
  if (!may_have_units) return cells;
  const Cells units = cells_of(line[1].text + strspn(line[1].text, "#%!/* "), delimiter);
  if (units.count == 0 || !column_name_is_unit(units.text[0])) return cells;
  for (int c = 0; c < units.count && c < cells.count; c++) append(cells.text[c], units.text[c]);
  return cells;
}

// Whether the names hold y and the chord. `unused` gains those that mean nothing here.
static bool scan_header(Cells cells, const char *delimiter, TableLayout *layout,
                        char unused[CELL_SIZE]) {
  *layout = (TableLayout){delimiter,       cells.count, true, {-1, -1, -1, -1, -1, -1},
                          {1, 1, 1, 1, 1}, {0},         0,    false};
  double metres[ROLES + 1] = {0};
  unused[0] = '\0';
  for (int c = 0; c < cells.count; c++) {
    double unit = 0;
    const Role role = role_of(cells.text[c], &unit);
    // A first "section" may only number the rows.
    if (role == ROLES || (layout->column[role] >= 0 && role != ROLE_SECTION)) {
      if (*cells.text[c]) append(unused, cells.text[c]);
      layout->loses_data |= *cells.text[c] && !is_label(cells.text[c]);
      layout->rival[rival_of(cells.text[c])] = c + 1;
      continue;
    }
    layout->column[role] = c;
    metres[role] = unit;
    if (role == ROLE_TWIST && mentions(cells.text[c], "rad")) layout->factor[role] = to_degrees(1);
  }
  layout->metres = metres[ROLE_CHORD];
  for (Role role = 0; role < ROLE_CHORD; role++) {
    if (layout->metres == 0) layout->metres = metres[role];
    if (metres[role] > 0) layout->factor[role] = metres[role] / layout->metres;
  }
  return layout->column[ROLE_CHORD] >= 0 && numbers_among(&cells) == 0 &&
         (layout->column[ROLE_Y] >= 0 || layout->column[ROLE_Z] >= 0 || layout->rival[ROLE_Y]);
}

static bool is_remark(const TextLine *line) {
  return strchr("#%!/*", line->text[strspn(line->text, " \t\"")]) || line->kind == LINE_COMMENT;
}

// The delimiter that separates most numbers; NULL if the line is no row of a wing.
static const char *row_delimiter(const TextLine *line) {
  const char *best = NULL;
  for (int d = 0, most = 1; d < DELIMITERS && !is_remark(line); d++) {
    const Cells cells = cells_of(line->text, delimiters[d]);
    const int numbers = numbers_among(&cells);
    if (numbers <= most || 2 * numbers < cells.count) continue;
    most = numbers;
    best = delimiters[d];
    if (numbers >= 2 && d < 3) break; // its cells may hold decimal commas
  }
  return best;
}

// The nearest header above the first row; a header that is a comment may be laid out otherwise.
static const TextLine *find_header(const TextLines *lines, int first, const char *delimiter,
                                   TableLayout *layout, char notes[NOTES_SIZE]) {
  char unused[CELL_SIZE];
  for (int r = first - 1; r >= 0 && r >= first - 16; r--)
    for (int d = -1; d < DELIMITERS; d++) {
      const TextLine *line = lines->row + r;
      const char *own = d < 0 ? delimiter : delimiters[d];
      if (!scan_header(names_of(line, own, r + 1 < first), own, layout, unused)) continue;
      // A sentence may mention y and the chord.
      const Cells cells = cells_of(lines->row[first].text, delimiter);
      const int spare = layout->columns - cells.count;
      if (is_remark(line) && *unused && spare != 0) continue;
      if (*unused)
        notes_add(notes, "%sleft out the columns %.200s%s", warning_if(layout->loses_data), unused,
                  layout->loses_data ? "; only y, x, z, chord, twist and section are read" : "");
      layout->delimiter = delimiter;
      return line;
    }
  return NULL;
}

// Ignoring such a column would give a different wing from the one that was meant.
static int refuse_rivals(const TextLines *lines, const TextLine *header,
                         const TableLayout *layout) {
  static const char *const meanings[] = {[ROLE_Y] = "the leading edge's y, in the chord's unit",
                                         [ROLE_X] = "the leading edge's x",
                                         [ROLE_Z] = "the leading edge's z",
                                         [ROLE_TWIST] = "degrees nose up",
                                         [ROLE_SECTION] =
                                             "a name such as naca2412, or a coordinate file"};
  for (Role role = 0; role < ROLES; role++)
    if (layout->rival[role] > 0 && layout->column[role] < 0)
      return line_failure(lines, header,
                          path_format("has a column %d that is not read; give a column %s: %s",
                                      layout->rival[role], role_names[role], meanings[role])
                              .text);
  return 0;
}

// Between blanks, a section's name may have several words.
static void merge_section_name(const TableLayout *layout, Cells *cells) {
  const int c = layout->column[ROLE_SECTION];
  while (c >= 0 && !*layout->delimiter && cells->count > layout->columns) {
    append(cells->text[c], cells->text[c + 1]);
    remove_cell(cells, c + 1);
  }
}

static int read_row(const TextLines *lines, const TextLine *line, const TableLayout *layout,
                    Planform *planform) {
  Cells cells = cells_of(line->text, layout->delimiter);
  merge_section_name(layout, &cells);
  if (cells.count > layout->columns || cells.count == 0)
    return line_failure(lines, line,
                        "has more cells than the table has columns; where commas separate them, "
                        "decimals take a point");
  PlanformRow *row = NULL;
  TRY(planform_add(planform, line->line, &row));
  double *const values[] = {&row->y, &row->x, &row->z, &row->chord, &row->twist};
  for (Role role = 0; role < ROLES; role++) {
    const int c = layout->column[role];
    const char *cell = c >= 0 && c < cells.count ? cells.text[c] : "";
    if (role == ROLE_SECTION && *cell && strcmp(cell, "-") != 0 && !(row->section = strdup(cell)))
      return FAILURE(ERROR_SYSTEM, "out of memory while reading %s", lines->path);
    const bool optional = c < 0 || role == ROLE_TWIST;
    if (role == ROLE_SECTION || (!*cell && optional)) continue;
    double metres = 0;
    if (!cell_number(cell, values[role], &metres)) {
      char problem[128];
      (void)snprintf(problem, sizeof problem, "has no number for %s, in column %d%s",
                     role_names[role], c + 1, layout->named ? "" : " of y,x,z,chord,twist,section");
      return line_failure(lines, line, problem);
    }
    const bool has_own_unit = metres > 0 && role != ROLE_TWIST;
    if (has_own_unit && planform->metres == 0) planform->metres = metres;
    *values[role] *= has_own_unit ? metres / planform->metres : layout->factor[role];
  }
  return 0;
}

// Whether a number is written as 2,000 or 2.000, whose mark may group thousands.
static bool may_be_grouped(const char *cell) {
  static const char digits[] = "0123456789";
  cell += *cell == '-';
  const size_t whole = strspn(cell, digits);
  return whole >= 1 && whole <= 3 && *cell != '0' && cell[whole] && strchr(".,", cell[whole]) &&
         strspn(cell + whole + 1, digits) == 3;
}

// Such a mark is read as a decimal mark. That is doubtful if no other length has it for decimals,
// and another is a whole number of hundreds or has the other mark for decimals.
static void warn_of_thousands(const TextLines *lines, int first, const TableLayout *layout,
                              char notes[NOTES_SIZE]) {
  int grouped_line[2] = {0}; // by mark: the point, then the comma
  bool is_decimal[2] = {false}, has_hundreds = false;
  for (const TextLine *line = lines->row + first; line < lines->row + lines->count; line++) {
    if (is_remark(line)) continue;
    Cells cells = cells_of(line->text, layout->delimiter);
    merge_section_name(layout, &cells);
    for (Role role = 0; role <= ROLE_CHORD; role++) {
      const int c = layout->column[role];
      const char *cell = c >= 0 && c < cells.count ? cells.text[c] : "";
      const char *mark = strpbrk(cell, ".,");
      if (mark && may_be_grouped(cell))
        grouped_line[*mark == ','] = line->line;
      else if (mark)
        is_decimal[*mark == ','] = true;
      else
        has_hundreds |= strspn(cell + (*cell == '-'), "0123456789") == 3;
    }
  }
  const int mark = grouped_line[1] > 0 && !is_decimal[1];
  if (grouped_line[mark] > 0 && !is_decimal[mark] && (has_hundreds || is_decimal[!mark]))
    notes_add(notes,
              "warning: line %d has a length written as 2,000 or 2.000, which is read as 2; if "
              "its mark groups thousands, remove it",
              grouped_line[mark]);
}

// Adds the rows in the file's order, with their sections as it names them.
static int planform_table_read(const TextLines *lines, Planform *planform, char notes[NOTES_SIZE]) {
  int first = 0;
  const char *delimiter = NULL;
  while (first < lines->count && !(delimiter = row_delimiter(lines->row + first))) first++;
  if (!delimiter)
    return FAILURE(ERROR_INPUT,
                   "%s is neither an AVL file nor a table of sections; write a row for each, under "
                   "the header y,x,z,chord,twist,section",
                   lines->path);
  TableLayout layout;
  const TextLine *header = find_header(lines, first, delimiter, &layout, notes);
  if (header) TRY(refuse_rivals(lines, header, &layout));
  if (!header) {
    layout =
        (TableLayout){delimiter, ROLES, false, {0, 1, 2, 3, 4, 5}, {1, 1, 1, 1, 1}, {0}, 0, false};
    if (cells_of(lines->row[first].text, delimiter).count <= ROLE_CHORD)
      return line_failure(lines, lines->row + first,
                          "is not y,x,z,chord,twist,section, and no header names other columns; an "
                          "airfoil's coordinates go to -body");
    notes_add(notes, "no header names the columns; took them for y, x, z, chord, twist, section");
  } else if (first > 0 && lines->row[first - 1].count > 0 && !is_remark(lines->row + first - 1)) {
    first--; // a root row too damaged to be recognised
  }
  planform->metres = layout.metres > 0 ? layout.metres : unit_stated_above(lines, first);
  for (const TextLine *line = lines->row + first; line < lines->row + lines->count; line++)
    if (!is_remark(line)) TRY(read_row(lines, line, &layout, planform));
  warn_of_thousands(lines, first, &layout, notes);
  return 0;
}

static int read_rows(const TextLines *lines, const char *surface, Planform *planform,
                     char notes[NOTES_SIZE]) {
  if (lines->text.encoding) notes_add(notes, "converted from %s", lines->text.encoding);
  if (is_avl_file(lines)) return avl_file_read(lines, surface, planform, notes);
  if (surface)
    return FAILURE(ERROR_INPUT,
                   "-surface %.80s: only an AVL file has named surfaces, and %s is not one; leave "
                   "this out",
                   surface, lines->path);
  TRY(planform_table_read(lines, planform, notes));
  return planform_orient(planform, notes);
}

int planform_read(const char *path, const char *surface, Planform *planform,
                  char notes[NOTES_SIZE]) {
  *planform = (Planform){.path = path};
  Text text;
  TRY(text_read(path, TABLE_MAX_BYTES, &text));
  TextLines lines;
  int code = text_lines_parse(path, text, &lines);
  if (code == 0) code = read_rows(&lines, surface, planform, notes);
  text_lines_release(&lines);
  return code != 0 ? code : planform_check(planform, notes);
}

// Takes the first match in alphabetical order, so that every rank finds the same.
static bool find_in(const char *folder, const char *name, Path *found) {
  DIR *listing = opendir(folder);
  if (!listing) return false;
  Path best = {""};
  const Path with_suffix = path_format("%s.dat", name);
  for (const struct dirent *entry; (entry = readdir(listing));)
    if ((strcasecmp(entry->d_name, name) == 0 ||
         strcasecmp(entry->d_name, with_suffix.text) == 0) &&
        (!*best.text || strcmp(entry->d_name, best.text) < 0))
      best = path_format("%s", entry->d_name);
  (void)closedir(listing);
  *found = path_format("%s/%s", folder, best.text);
  return *best.text;
}

bool planform_find_section(const char *path, const char *name, Path *found) {
  *found = path_beside(path, name);
  if (!file_is_missing(found->text)) return true;
  *found = path_beside("", name);
  if (!file_is_missing(found->text)) return true;
  const char *last = name + strlen(name);
  while (last > name && !strchr("/\\", last[-1])) last--;
  return find_in(path_parent(path).text, last, found) ||
         find_in(path_beside(path, "airfoils").text, last, found);
}
