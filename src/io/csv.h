// Tables of numbers, to 15 significant digits.
#ifndef OGIVE_IO_CSV_H
#define OGIVE_IO_CSV_H

#include "io/run_folder.h"

enum { CSV_COLUMN_LIMIT = 32, CSV_ROW_SIZE = 24 * CSV_COLUMN_LIMIT };

// Writes the values with commas between, and no line end; returns the length.
int csv_format(const double *values, int count, char text[CSV_ROW_SIZE]);
// Writes lines of text as one cell that needs no quotes, so that a reader which only splits at
// commas still reads the table, and a spreadsheet takes it for no formula.
void csv_put_sentences(FILE *stream, const char *lines);
// The number of names in a header such as "x,y,cp".
int csv_columns(const char *header);

// Collective. Writes <name>.csv: the header, then each rank's rows, in the order of the ranks.
int csv_write(const RunFolder *folder, const char *name, const char *header, const double *rows,
              int count);

// A column of words. Its values are indices into `words`, and the file holds the words.
typedef struct {
  int column;
  const char *const *words;
} WordColumn;

int csv_write_worded(const RunFolder *folder, const char *name, const char *header,
                     const double *rows, int count, WordColumn worded);

#endif
