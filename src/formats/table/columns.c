#include "formats/table/columns.h"

#include <stdio.h>
#include <string.h>

static void take(Column column, const char *role, Columns *columns, Column *place) {
  *place = column;
  columns->role[column.index] = role;
}

void take_sequence(Column x, Column y, const char *role, Columns *columns) {
  columns->layout = LAYOUT_SEQUENCE;
  take(x, "x", columns, &columns->x[0]);
  take(y, role, columns, &columns->y[0]);
}

void take_surfaces(Column x, Column y, Column other_x, Column other_y, Columns *columns) {
  take_sequence(x, y, "one surface's y", columns);
  take(other_x, "x", columns, &columns->x[1]);
  take(other_y, "the other surface's y", columns, &columns->y[1]);
  columns->layout = LAYOUT_SURFACES;
}

void take_cross_sections(Column x, Column span, Column thickness, Columns *columns) {
  take_surfaces(x, span, x, thickness, columns);
  columns->role[span.index] = "the half-span";
  columns->role[thickness.index] = "the half-thickness";
  columns->layout = LAYOUT_CROSS_SECTIONS;
}

void columns_tell(const Columns *columns, int count, char notes[NOTES_SIZE]) {
  char list[NOTES_SIZE / 4] = "", source[48] = "";
  for (int c = 0; c < count; c++) {
    const size_t used = strlen(list);
    (void)snprintf(list + used, sizeof list - used, "%s%s",
                   c == 0 ? "" : (c + 1 < count ? ", " : " and "),
                   columns->role[c] ? columns->role[c] : "something unused");
  }
  if (columns->header_line > 0)
    (void)snprintf(source, sizeof source, ", by the header on line %d", columns->header_line);
  if (columns->doubt)
    notes_add(notes,
              "warning: took the columns for %s%s, but %s; name them in a header, or keep just the "
              "coordinates",
              list, source, columns->doubt);
  else
    notes_add(notes, "took the columns for %s%s", list, source);
  if (columns->converted) notes_add(notes, "converted the columns to the units of x");
}
