// What columns are, from their header as far as it goes, and then from their values.
#ifndef OGIVE_FORMATS_TABLE_NAMED_COLUMNS_H
#define OGIVE_FORMATS_TABLE_NAMED_COLUMNS_H

#include "formats/table/columns.h"

int columns_choose(const TextLines *lines, const PointTable *table, ShapeUse use, Columns *columns);

#endif
