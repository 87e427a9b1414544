// What columns are, from their values, where no header settles it.
#ifndef OGIVE_FORMATS_TABLE_UNNAMED_COLUMNS_H
#define OGIVE_FORMATS_TABLE_UNNAMED_COLUMNS_H

#include "formats/table/columns.h"

// The columns that may be coordinates, x first if it is known.
typedef struct {
  int count;
  Column column[TABLE_MAX_COLUMNS];
  bool x_is_named;
  bool in_space; // they are named x, y and z
} Candidates;

// Drops constant columns, as z is in a CAD curve, and leading ones that number the rows or the
// surfaces.
void drop_idle_columns(const PointTable *table, ShapeUse use, Candidates *left, Columns *columns);
// Refuses columns that have two readings, or none.
int take_by_values(const TextLines *lines, const PointTable *table, const Candidates *left,
                   ShapeUse use, Columns *columns);

#endif
