// Which lines of a coordinate file are points.
#ifndef OGIVE_FORMATS_TABLE_POINT_TABLE_H
#define OGIVE_FORMATS_TABLE_POINT_TABLE_H

#include "base/notes.h"
#include "formats/table/text_lines.h"

// The rows that hold points, with titles, counts and trailers set aside.
typedef struct {
  int count, columns;
  TextLine *row;
  const TextLine **title; // for each, the line of words between it and the point before, or NULL
  int lines_above;        // of the file, before the first
  bool has_domain;        // MSES's line of grid extents comes first
} PointTable;

// On failure too, the result must be released.
int point_table_select(const TextLines *rows, PointTable *selected, char notes[NOTES_SIZE]);
void point_table_release(PointTable *selected);

#endif
