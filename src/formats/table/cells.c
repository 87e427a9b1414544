#include "formats/table/cells.h"

#include <string.h>

Cells cells_split(const char *line, const char *delimiter) {
  Cells cells = {.count = 1};
  bool quoted = false;
  int depth = 0;
  for (size_t used = 0; *line; line++) {
    quoted ^= *line == '"';
    depth += (*line == '(' || *line == '[') - (*line == ')' || *line == ']');
    const size_t blank = blank_length(line);
    const bool parts = delimiter[0] ? strncmp(line, delimiter, strlen(delimiter)) == 0 : blank > 0;
    if (parts && !quoted && depth <= 0) {
      if (cells.count == LINE_MAX_CELLS) return (Cells){0};
      cells.count++;
      used = 0;
    } else if (*line != '"' && (used > 0 || !blank) && used + 1 < sizeof *cells.text) {
      cells.text[cells.count - 1][used++] = (char)(blank ? ' ' : *line);
    }
    if (blank) line += blank - 1;
  }
  return cells;
}
