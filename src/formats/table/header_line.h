// The line above a table's points that names its columns.
#ifndef OGIVE_FORMATS_TABLE_HEADER_LINE_H
#define OGIVE_FORMATS_TABLE_HEADER_LINE_H

#include "formats/table/column_name.h"
#include "formats/table/point_table.h"

typedef struct {
  int line; // 0 if there is none
  ColumnName name[TABLE_MAX_COLUMNS];
} Header;

// The nearest line with a name for each column, two of them known. Units may stand below it.
Header header_find(const TextLines *lines, const PointTable *table);

#endif
