// What each column of a coordinate file is taken for.
#ifndef OGIVE_FORMATS_TABLE_COLUMNS_H
#define OGIVE_FORMATS_TABLE_COLUMNS_H

#include "formats/table/point_table.h"

// What the command does with a shape. This matters only where the file has more than one reading.
typedef enum {
  USE_PLANAR,   // a section
  USE_REVOLVED, // a body of revolution
  USE_MARCHED,  // a section, a wall or a 3D body
} ShapeUse;

typedef enum {
  LAYOUT_SEQUENCE,       // one point a row
  LAYOUT_SURFACES,       // one of each surface
  LAYOUT_CROSS_SECTIONS, // x, a half-span and a half-thickness
} Layout;

typedef struct {
  int index;
  double factor; // to a length in the units of x
} Column;

typedef struct {
  Layout layout;
  Column x[2], y[2];                   // a sequence has only the first
  bool radial;                         // y is a radius
  bool mirrored;                       // y is one side of a symmetric section
  bool sides_named;                    // the first surface is the upper
  bool converted;                      // from another unit
  double metres;                       // in the unit of x, if the file says; otherwise 0
  int header_line;                     // 0 if there is none
  const char *role[TABLE_MAX_COLUMNS]; // in words; NULL for one that is unused
  const char *doubt;                   // why the reading may be wrong, or NULL
} Columns;

static inline double column_value(const PointTable *table, Column column, int row) {
  return column.factor * table->row[row].values[column.index];
}

// Says what each of the table's `count` columns was taken for.
void columns_tell(const Columns *columns, int count, char notes[NOTES_SIZE]);

// Decides by the header as far as it goes, and then by the values.
int columns_choose(const TextLines *lines, const PointTable *table, ShapeUse use, Columns *columns);

#endif
