#include "formats/table/column_values.h"

#include <math.h>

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
