// The header line of a table, and what each column's name says: which quantity, on which surface,
// in which unit.
#ifndef OGIVE_FORMATS_TABLE_HEADER_H
#define OGIVE_FORMATS_TABLE_HEADER_H

#include "formats/table/point_table.h"

#include <stdbool.h>

enum { NAME_WORD_SIZE = 24 };

typedef enum {
  QUANTITY_UNKNOWN,
  QUANTITY_OTHER, // known to be no coordinate of the wall
  QUANTITY_INDEX,
  QUANTITY_X,
  QUANTITY_Y,
  QUANTITY_Z,
  QUANTITY_RADIUS,
  QUANTITY_DIAMETER,
  QUANTITY_SPAN,
  QUANTITY_THICKNESS,
  QUANTITY_HEIGHT,
  QUANTITY_CAMBER,
  QUANTITY_AREA,
} Quantity;

// Among a name's words, and among columns, the surer wins: "radius y" is a radius, and "y position"
// is y.
typedef enum { NAME_UNKNOWN, NAME_HINTS, NAME_IS_LETTER, NAME_IS_WORD } Certainty;

typedef enum { EXTENT_UNSAID, EXTENT_HALF, EXTENT_FULL } Extent;

typedef struct {
  Quantity quantity;
  Certainty certainty;
  Extent extent;
  int side;                     // 1 for the upper surface, -1 for the lower
  double metres;                // in its unit; 0 if it gives none
  char divisor[NAME_WORD_SIZE]; // the c of x/c
  bool percent;
} ColumnName;

// The metres in a unit such as "mm" or "inches", in lower case; 0 for any other word.
double unit_in_metres(const char *word);
// The metres in a unit that a line above row `first` states for the whole table, as in "Units: mm"
// or "all dimensions in inches"; 0 if none does.
double unit_stated_above(const TextLines *lines, int first);

// Adds what the text says to a name, which starts zeroed.
void column_name_scan(const char *text, ColumnName *name);
// Whether the text is the unit of the name before it, such as (mm).
bool column_name_is_unit(const char *text);
// What takes y to the units of x, whose values span `x_range`; 0 if the names leave that unknown.
double column_unit_ratio(const ColumnName *y, const ColumnName *x, double x_range);

typedef struct {
  int line; // 0 if there is none
  ColumnName name[TABLE_MAX_COLUMNS];
} Header;

// The nearest line with a name for each column, two of them known. Units may stand below it.
Header header_find(const TextLines *lines, const PointTable *table);

#endif
