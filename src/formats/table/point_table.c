#include "formats/table/point_table.h"

#include "base/error.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  const TextLines *rows;
  int end; // rows from here on describe something other than the surface
  int columns;
  double low[TABLE_MAX_COLUMNS], high[TABLE_MAX_COLUMNS]; // of the rows that are plainly points
} ColumnRanges;

// Airfoil Tools follows the surface with a camber line and a chord line.
static int surface_end(const TextLines *rows) {
  int numeric = 0;
  for (int r = 0; r < rows->count; r++) {
    const TextLine *row = &rows->row[r];
    numeric += row->kind == LINE_NUMBERS;
    if (numeric >= 4 && row->kind == LINE_WORDS &&
        (mentions(row->text, "camber line") || mentions(row->text, "chord line")))
      return r;
  }
  return rows->count;
}

static ColumnRanges column_ranges(const TextLines *rows) {
  ColumnRanges ranges = {.rows = rows, .end = surface_end(rows)};
  int tally[TABLE_MAX_COLUMNS + 1] = {0};
  for (const TextLine *row = rows->row; row < rows->row + ranges.end; row++)
    if (row->kind == LINE_NUMBERS && row->count >= 2 && row->count <= TABLE_MAX_COLUMNS)
      tally[row->count]++;
  for (int c = 2; c <= TABLE_MAX_COLUMNS; c++)
    if (tally[c] > tally[ranges.columns]) ranges.columns = c;
  for (int c = 0; c < ranges.columns; c++) {
    ranges.low[c] = INFINITY;
    ranges.high[c] = -INFINITY;
    for (const TextLine *row = rows->row; row < rows->row + ranges.end; row++) {
      if (row->kind != LINE_NUMBERS || row->count != ranges.columns) continue;
      ranges.low[c] = fmin(ranges.low[c], row->values[c]);
      ranges.high[c] = fmax(ranges.high[c], row->values[c]);
    }
  }
  return ranges;
}

// Whether the row's leading numbers lie among the points.
static bool lies_among(const ColumnRanges *ranges, const TextLine *row) {
  for (int c = 0; c < row->count && c < ranges->columns; c++) {
    const double margin = 0.25 * (ranges->high[c] - ranges->low[c]);
    if (row->values[c] < ranges->low[c] - margin || row->values[c] > ranges->high[c] + margin)
      return false;
  }
  return true;
}

// A point may have a remark after it.
static bool is_point(const ColumnRanges *ranges, const TextLine *row) {
  return row->count == ranges->columns &&
         (row->kind == LINE_NUMBERS || (row->kind == LINE_WORDS && lies_among(ranges, row)));
}

// Some formats put the number of its points above each block. ICEM's adds the number of curves,
// which may share the points out.
static bool is_block_count(const ColumnRanges *ranges, int r) {
  const TextLine *row = &ranges->rows->row[r];
  if (row->kind != LINE_NUMBERS || row->count > 2 || row->count >= ranges->columns) return false;
  int next = r + 1;
  while (next < ranges->end && is_point(ranges, &ranges->rows->row[next])) next++;
  const double curves = row->count == 2 ? row->values[1] : 1;
  return row->values[0] >= 2 && curves == floor(curves) &&
         (row->values[0] == next - r - 1 || row->values[0] * curves == next - r - 1);
}

// MSES gives the extent of its grid on the second line: x from and to, y from and to.
static bool is_domain(const ColumnRanges *ranges, const TextLine *row) {
  return ranges->columns == 2 && row->kind == LINE_NUMBERS &&
         (row->count == 4 || row->count == 5) && row->values[0] < row->values[1] &&
         row->values[2] < row->values[3];
}

static int not_a_point(const ColumnRanges *ranges, const TextLine *row) {
  char problem[128];
  (void)snprintf(
      problem, sizeof problem,
      "is not a point of %d numbers, as the other rows are%s; correct or remove the line",
      ranges->columns, ranges->rows->decimal_comma ? " (with decimal commas)" : "");
  return line_failure(ranges->rows, row, problem);
}

// Beside the points, a row that begins like one is more likely a damaged point than a title.
static int check_neighbour(const ColumnRanges *ranges, int r, bool above) {
  if (r < 0 || r >= ranges->end) return 0;
  const TextLine *row = &ranges->rows->row[r];
  const bool numeric = row->kind == LINE_DAMAGED || row->kind == LINE_NUMBERS ||
                       (row->kind == LINE_WORDS && row->count == 1 && strchr(row->text, '.'));
  const bool title =
      r == 0 && (row->kind == LINE_WORDS || (row->count == 0 && !strchr(row->text, '.')));
  if (!numeric || title || is_block_count(ranges, r) || is_domain(ranges, row)) return 0;
  // Whole numbers above the points count them, as ICEM's do; more numbers than a point has are
  // some program's settings.
  const bool heading =
      above && ((ranges->columns == 2 && row->count > 2) || !strpbrk(row->text, ".,"));
  const bool several = row->count >= 2 && !heading &&
                       (row->kind == LINE_NUMBERS || row->count == ranges->columns - 1);
  const bool numbered = row->kind == LINE_DAMAGED && row->count >= 1 && ranges->columns > 2;
  const bool lacks_x = row->count == 1 && strchr(",;", row->text[strspn(row->text, " \"")]);
  const bool at_origin =
      row->count == 1 && row->values[0] == 0; // a nose, however far from the rest
  return several || numbered || lacks_x || at_origin || lies_among(ranges, row)
             ? not_a_point(ranges, row)
             : 0;
}

// Spreadsheets can show a negative value as (0.01), where tables of sections mean a doubtful one.
static int check_brackets(const TextLines *rows, const PointTable *selected) {
  int bracketed = 0;
  const TextLine *first = NULL;
  for (const TextLine *row = selected->row; row < selected->row + selected->count; row++) {
    if (strstr(row->text, "(-")) return 0;
    for (int c = 0; c < row->count; c++)
      if (row->values[c] < 0) return 0;
    bracketed += row->bracketed;
    if (row->bracketed && !first) first = row;
  }
  if (bracketed < 3 || bracketed == selected->count) return 0;
  return line_failure(rows, first,
                      "has brackets that may stand for a minus sign; write the sign, or drop them");
}

static int collect(const ColumnRanges *ranges, int first, int last, PointTable *selected,
                   char notes[NOTES_SIZE]) {
  for (int r = 0; r < ranges->end; r++) {
    const TextLine *row = &ranges->rows->row[r];
    const bool numeric = row->kind == LINE_NUMBERS || row->kind == LINE_DAMAGED;
    if (row->kind == LINE_PLACEHOLDER && r >= first - 1 && r <= last + 1) {
      notes_add(notes, "line %d has no ordinate, and is left out", row->line);
    } else if (r < first) {
      selected->has_domain |= is_domain(ranges, row);
      const bool last_above = r > 0 && r == first - 1 && !is_block_count(ranges, r);
      if (first == 1 && row->kind == LINE_WORDS && row->count == 1 && strchr(row->text, '.') &&
          lies_among(ranges, row))
        notes_add(notes, "warning: line %d begins as a point does, but is taken for the title",
                  row->line);
      if (numeric && (last_above || (row->kind == LINE_NUMBERS && row->count >= 2)) &&
          !is_domain(ranges, row) && !is_block_count(ranges, r))
        notes_add(notes, "warning: the numbers on line %d are not taken for a point", row->line);
    } else if (r > last) {
      if (row->kind == LINE_NUMBERS || (numeric && r == last + 1))
        notes_add(notes, "warning: the numbers on line %d are not taken for a point", row->line);
    } else if (is_point(ranges, row)) {
      selected->row[selected->count++] = *row;
    } else if (row->kind == LINE_WORDS && row->count < 2) {
      if (!selected->title[selected->count]) selected->title[selected->count] = row;
    } else if (row->kind != LINE_COMMENT && !is_block_count(ranges, r)) {
      return not_a_point(ranges, row);
    }
  }
  return 0;
}

int point_table_select(const TextLines *rows, PointTable *selected, char notes[NOTES_SIZE]) {
  const ColumnRanges ranges = column_ranges(rows);
  *selected = (PointTable){.columns = ranges.columns,
                           .row = calloc((size_t)rows->count + 1, sizeof *selected->row),
                           .title = calloc((size_t)rows->count + 1, sizeof(const TextLine *))};
  if (!selected->row || !selected->title)
    return FAILURE(ERROR_SYSTEM, "out of memory while reading %s", rows->path);
  if (ranges.columns == 0)
    return FAILURE(ERROR_INPUT, "%s holds no coordinates: no line has two numbers, x and y",
                   rows->path);
  int first = 0;
  while (!is_point(&ranges, &rows->row[first])) first++;
  int last = ranges.end - 1;
  while (!is_point(&ranges, &rows->row[last])) last--;
  TRY(check_neighbour(&ranges, first - 1, true));
  if (last + 1 < ranges.end && !rows->row[last + 1].after_gap)
    TRY(check_neighbour(&ranges, last + 1, false));
  selected->lines_above = first;
  TRY(collect(&ranges, first, last, selected, notes));
  if (ranges.end < rows->count && rows->row[rows->count - 1].kind == LINE_NUMBERS)
    notes_add(notes, "left out the camber and chord lines, from line %d",
              rows->row[ranges.end].line);
  return check_brackets(rows, selected);
}

void point_table_release(PointTable *selected) {
  free(selected->row);
  free(selected->title);
  *selected = (PointTable){0};
}

Range column_range(const PointTable *table, int column) {
  Range range = {INFINITY, -INFINITY};
  for (const TextLine *row = table->row; row < table->row + table->count; row++)
    range = (Range){fmin(range.low, row->values[column]), fmax(range.high, row->values[column])};
  return range;
}

double column_width(const PointTable *table, int column) {
  const Range range = column_range(table, column);
  return range.high - range.low;
}

static double step_to(const PointTable *table, int column, int row) {
  return table->row[row].values[column] - table->row[row - 1].values[column];
}

double column_travel(const PointTable *table, int column) {
  double travel = 0;
  for (int r = 1; r < table->count; r++) travel += fabs(step_to(table, column, r));
  return travel;
}

bool column_is_constant(const PointTable *table, int column) {
  double widest = 0;
  for (int c = 0; c < table->columns; c++) widest = fmax(widest, column_width(table, c));
  return column_width(table, column) <= 1e-9 * widest;
}

bool column_is_monotone(const PointTable *table, int column) {
  int signs = 0;
  for (int r = 1; r < table->count; r++)
    signs |= (step_to(table, column, r) > 0) + 2 * (step_to(table, column, r) < 0);
  return signs == 1 || signs == 2;
}

bool column_counts(const PointTable *table, int column, double step) {
  int breaks = 0;
  for (int r = 1; r < table->count; r++) {
    const double value = table->row[r].values[column];
    if (value != floor(value)) return false;
    breaks += step_to(table, column, r) != step;
  }
  return breaks <= table->count / 10;
}
