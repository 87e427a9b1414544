// One line of a table: its numbers, what else it holds, and the text of its cells.
#ifndef OGIVE_FORMATS_TABLE_LINE_SCAN_H
#define OGIVE_FORMATS_TABLE_LINE_SCAN_H

#include <stdbool.h>
#include <stddef.h>

enum { TABLE_MAX_COLUMNS = 8 };

typedef enum {
  LINE_NUMBERS,
  LINE_WORDS, // perhaps after some numbers
  LINE_COMMENT,
  LINE_PLACEHOLDER, // numbers, then dots or dashes where one is missing
  LINE_DAMAGED,     // meant for numbers, but one is not
} LineKind;

typedef struct {
  LineKind kind;
  int line;
  const char *text;
  bool after_gap; // a blank line or a comment comes before it
  bool bracketed; // one value stands alone in round brackets
  int count;      // numbers at its start; only the first TABLE_MAX_COLUMNS are kept
  double values[TABLE_MAX_COLUMNS];
} TextLine;

// How a whole file writes its rows.
typedef struct {
  char point;       // the decimal mark
  const char *unit; // may follow each number; NULL for none
  bool labelled;    // a name comes before the numbers
} Dialect;

// Sets the row's kind, count, values and brackets from its text.
void line_scan(Dialect dialect, TextLine *row);
// Whether the line holds nothing but separators.
bool line_is_empty(const char *line);

// Bytes of the blank at `at`, which may be a typographic one; 0 if there is none.
size_t blank_length(const char *at);

enum { LINE_MAX_CELLS = 2 * TABLE_MAX_COLUMNS, CELL_SIZE = 1024 };

typedef struct {
  int count; // 0 if there are too many
  char text[LINE_MAX_CELLS][CELL_SIZE];
} Cells;

// An empty `delimiter` stands for any blank. None counts inside quotes or brackets.
Cells cells_split(const char *line, const char *delimiter);

#endif
