// The lines of a text file, sorted into numbers and words: the first step of every table reader.
#ifndef OGIVE_FORMATS_TABLE_TEXT_LINES_H
#define OGIVE_FORMATS_TABLE_TEXT_LINES_H

#include "base/text.h"
#include "formats/table/line_scan.h"

enum { TABLE_MAX_BYTES = 16 << 20, TABLE_MAX_ROWS = 100000 };

typedef struct {
  const char *path;
  Text text;
  int count;
  TextLine *row; // blank lines have none
  bool decimal_comma;
  const char *unit; // that follows the numbers, or NULL
} TextLines;

// Takes the text over. On failure too, the rows must be released.
int text_lines_parse(const char *path, Text text, TextLines *rows);
void text_lines_release(TextLines *rows);

// Records "path, line n: "text" problem" and returns ERROR_INPUT.
int line_failure(const TextLines *rows, const TextLine *row, const char *problem);

// Whether the text holds `word`, in any case.
bool mentions(const char *text, const char *word);

#endif
