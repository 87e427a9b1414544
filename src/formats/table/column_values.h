// What the values in one column of a table do.
#ifndef OGIVE_FORMATS_TABLE_COLUMN_VALUES_H
#define OGIVE_FORMATS_TABLE_COLUMN_VALUES_H

#include "formats/table/point_table.h"

typedef struct {
  double low, high;
} Range;

Range column_range(const PointTable *table, int column);
double column_width(const PointTable *table, int column);
// The sum of the sizes of its steps.
double column_travel(const PointTable *table, int column);
// But for the round-off that a CAD program leaves in a plane curve.
bool column_is_constant(const PointTable *table, int column);
bool column_is_monotone(const PointTable *table, int column);
// Whole numbers that go up by `step`, but for breaks between the surfaces.
bool column_counts(const PointTable *table, int column, double step);

#endif
