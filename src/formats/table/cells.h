// A line of a table, cut into the text of its cells.
#ifndef OGIVE_FORMATS_TABLE_CELLS_H
#define OGIVE_FORMATS_TABLE_CELLS_H

#include "formats/table/line_scan.h"

enum { LINE_MAX_CELLS = 2 * TABLE_MAX_COLUMNS, CELL_SIZE = 1024 };

typedef struct {
  int count; // 0 if there are too many
  char text[LINE_MAX_CELLS][CELL_SIZE];
} Cells;

// An empty `delimiter` stands for any blank. None counts inside quotes or brackets.
Cells cells_split(const char *line, const char *delimiter);

#endif
