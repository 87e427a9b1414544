// Which lines of a coordinate file are points, and how the values in each column behave.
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

typedef struct {
  double low, high;
} Range;

Range column_range(const PointTable *table, int column);
double column_width(const PointTable *table, int column);
// The sum of the sizes of its steps.
double column_travel(const PointTable *table, int column);
// To within the round-off that a CAD program leaves in a plane curve.
bool column_is_constant(const PointTable *table, int column);
bool column_is_monotone(const PointTable *table, int column);
// Whole numbers that go up by `step`, except at breaks between the surfaces.
bool column_counts(const PointTable *table, int column, double step);

#endif
