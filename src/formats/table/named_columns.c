#include "formats/table/named_columns.h"

#include "base/error.h"
#include "formats/table/header_line.h"
#include "formats/table/unnamed_columns.h"

#include <math.h>

typedef struct {
  const TextLines *lines;
  const PointTable *table;
  Header header;
} NamedTable;

// The columns with the surest names for a quantity. One that is constant is an idle coordinate,
// unless it is named for a surface or a size.
static Candidates named(const NamedTable *t, Quantity quantity) {
  Candidates found = {0};
  Certainty surest = 0;
  for (int c = 0; c < t->table->columns; c++) {
    const ColumnName *name = &t->header.name[c];
    const bool may_be_flat =
        name->side != 0 || (quantity > QUANTITY_Z && t->table->row->values[c] != 0);
    if (name->quantity != quantity || (!may_be_flat && column_is_constant(t->table, c))) continue;
    const Certainty certainty = name->side != 0 ? NAME_IS_LETTER : name->certainty;
    if (certainty > surest) found.count = 0;
    if (certainty >= surest) found.column[found.count++] = (Column){c, 1};
    if (certainty > surest) surest = certainty;
  }
  return found;
}

static Candidates either(Candidates first, Candidates second) {
  return first.count > 0 ? first : second;
}

static void append(Candidates *list, Candidates more) {
  for (int c = 0; c < more.count; c++) list->column[list->count++] = more.column[c];
}

static int header_failure(const NamedTable *t, const char *problem) {
  const TextLine *line = t->lines->row;
  while (line->line != t->header.line) line++;
  return line_failure(t->lines, line, problem);
}

static const ColumnName *name_of(const NamedTable *t, Column column) {
  return &t->header.name[column.index];
}

static void take_named_surfaces(const NamedTable *t, Candidates x, Candidates y, Columns *columns) {
  const int first = name_of(t, y.column[0])->side < name_of(t, y.column[1])->side;
  take_surfaces(x.column[first % x.count], y.column[first], x.column[!first % x.count],
                y.column[!first], columns);
  if (name_of(t, y.column[0])->side == name_of(t, y.column[1])->side) return;
  columns->sides_named = true;
  columns->role[columns->y[0].index] = "the upper surface's y";
  columns->role[columns->y[1].index] = "the lower surface's y";
}

static void take_radius(const NamedTable *t, Column x, Column size, Columns *columns) {
  const ColumnName *name = name_of(t, size);
  const bool diameter = name->quantity == QUANTITY_DIAMETER && name->extent != EXTENT_HALF;
  const Range range = column_range(t->table, size.index);
  size.factor = diameter ? 0.5 : 1;
  take_sequence(x, size, diameter ? "the diameter" : "the radius", columns);
  // One that changes sign goes round a section.
  columns->radial = fmin(-range.low, range.high) < 0.01 * (range.high - range.low);
}

// A span and a thickness are measured from the axis, and a width and a height right across, unless
// their names say otherwise.
static void take_sizes(const NamedTable *t, Column x, Column span, Column thickness,
                       Columns *columns) {
  const Extent said[] = {name_of(t, span)->extent, name_of(t, thickness)->extent};
  const bool full[] = {(said[0] ? said[0] : said[1]) == EXTENT_FULL,
                       (said[1] ? said[1] : said[0]) == EXTENT_FULL};
  span.factor = full[0] ? 0.5 : 1;
  thickness.factor = full[1] ? 0.5 : 1;
  take_cross_sections(x, span, thickness, columns);
  if (full[0]) columns->role[span.index] = "the full width";
  if (full[1]) columns->role[thickness.index] = "the full height";
  if (!said[0] != !said[1] && !full[0]) columns->doubt = "only one size is called a half";
}

static void take_thickness(const NamedTable *t, Column x, Column thickness, Columns *columns) {
  const bool half = name_of(t, thickness)->extent == EXTENT_HALF;
  thickness.factor = half ? 1 : 0.5;
  take_sequence(x, thickness, half ? "the half-thickness" : "the full thickness", columns);
  columns->mirrored = true;
}

// x first, and then whatever else may be a coordinate.
static Candidates all_but_numbering(const NamedTable *t, Candidates x) {
  Candidates left = {.x_is_named = x.count == 1};
  if (left.x_is_named) append(&left, x);
  for (int c = 0; c < t->table->columns; c++) {
    const Quantity quantity = t->header.name[c].quantity;
    if (quantity != QUANTITY_INDEX && quantity != QUANTITY_OTHER &&
        !(left.x_is_named && c == x.column[0].index))
      left.column[left.count++] = (Column){c, 1};
  }
  return left;
}

// Takes the columns if the header settles them. Otherwise leaves those that the values must.
static int take_by_names(const NamedTable *t, Candidates *left, Columns *columns) {
  const Candidates x = named(t, QUANTITY_X), y = named(t, QUANTITY_Y), z = named(t, QUANTITY_Z);
  const Candidates ordinates = y.count == 2 ? y : either(z.count == 2 ? z : y, z);
  const Candidates radii = either(named(t, QUANTITY_RADIUS), named(t, QUANTITY_DIAMETER));
  const Candidates spans = named(t, QUANTITY_SPAN), thicknesses = named(t, QUANTITY_THICKNESS);
  const Candidates depths = either(thicknesses, named(t, QUANTITY_HEIGHT));
  const Candidates axis = either(either(x, z), either(y, named(t, QUANTITY_UNKNOWN)));
  const Candidates others = named(t, QUANTITY_UNKNOWN), across = either(thicknesses, spans);
  const Candidates stations = either(x, others);
  *left = (Candidates){.x_is_named = true};
  if (stations.count > 0 && stations.count <= 2 && ordinates.count == 2) {
    take_named_surfaces(t, stations, ordinates, columns);
  } else if (x.count == 1 && ordinates.count == 1) {
    append(left, x);
    append(left, y);
    append(left, z);
    left->in_space = true;
  } else if (axis.count == 1 && radii.count == 1) {
    take_radius(t, axis.column[0], radii.column[0], columns);
  } else if (radii.count > 1) {
    return header_failure(t, "names more than one radius or diameter; keep the outer wall's");
  } else if (axis.count == 1 && spans.count == 1 && depths.count == 1) {
    take_sizes(t, axis.column[0], spans.column[0], depths.column[0], columns);
  } else if (named(t, QUANTITY_AREA).count > 0) {
    return header_failure(t, "gives areas; give the radius, sqrt(area / pi)");
  } else if (named(t, QUANTITY_CAMBER).count > 0 &&
             (t->table->columns > 2 && across.count + others.count > 0)) {
    return header_failure(t, "gives a camber line, to which a thickness can be added in more than "
                             "one way; give x, y_upper and y_lower");
  } else if (x.count == 1 && across.count == 1 && others.count == 0 &&
             column_is_monotone(t->table, x.column[0].index) &&
             column_range(t->table, across.column[0].index).low >= 0) {
    take_thickness(t, x.column[0], across.column[0], columns);
  } else {
    *left = all_but_numbering(t, x);
    if (left->count < 2) *left = (Candidates){.count = -1};
  }
  return 0;
}

static int convert_units(const NamedTable *t, Columns *columns) {
  const Column x = columns->x[0];
  Column *const others[] = {&columns->y[0], &columns->x[1], &columns->y[1]};
  for (int k = 0; k < (columns->layout == LAYOUT_SEQUENCE ? 1 : 3); k++) {
    const double ratio =
        column_unit_ratio(name_of(t, *others[k]), name_of(t, x), column_width(t->table, x.index));
    if (ratio == 0)
      return header_failure(t, "measures its columns against different lengths, which leaves the "
                               "shape's proportions unknown; give them all in one unit");
    others[k]->factor *= ratio;
    columns->converted |= ratio != 1;
  }
  return 0;
}

int columns_choose(const TextLines *lines, const PointTable *table, ShapeUse use,
                   Columns *columns) {
  const NamedTable t = {lines, table, header_find(lines, table)};
  *columns = (Columns){.header_line = t.header.line};
  Candidates left = all_but_numbering(&t, (Candidates){0});
  for (int c = 0; c < table->columns; c++)
    if (t.header.name[c].quantity == QUANTITY_INDEX) columns->role[c] = "a row number";
  if (t.header.line > 0) TRY(take_by_names(&t, &left, columns));
  if (left.count < 0)
    return header_failure(&t, "does not name two coordinates; call them x and y, or x and r");
  if (left.count > 0) {
    drop_idle_columns(table, use, &left, columns);
    TRY(take_by_values(lines, table, &left, use, columns));
  }
  return convert_units(&t, columns);
}
