#include "formats/table/columns.h"

#include "base/error.h"
#include "formats/table/header.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

static void take(Column column, const char *role, Columns *columns, Column *place) {
  *place = column;
  columns->role[column.index] = role;
}

static void take_sequence(Column x, Column y, const char *role, Columns *columns) {
  columns->layout = LAYOUT_SEQUENCE;
  take(x, "x", columns, &columns->x[0]);
  take(y, role, columns, &columns->y[0]);
}

static void take_surfaces(Column x, Column y, Column other_x, Column other_y, Columns *columns) {
  take_sequence(x, y, "one surface's y", columns);
  take(other_x, "x", columns, &columns->x[1]);
  take(other_y, "the other surface's y", columns, &columns->y[1]);
  columns->layout = LAYOUT_SURFACES;
}

static void take_cross_sections(Column x, Column span, Column thickness, Columns *columns) {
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

// The columns that may be coordinates, x first if it is known.
typedef struct {
  int count;
  Column column[TABLE_MAX_COLUMNS];
  bool x_is_named;
  bool in_space; // they are named x, y and z
} Candidates;

static void drop(Candidates *left, int place) {
  for (int c = place + 1; c < left->count; c++) left->column[c - 1] = left->column[c];
  left->count--;
}

static double largest(const PointTable *table, Column column) {
  const Range range = column_range(table, column.index);
  return column.factor * fmax(fabs(range.low), fabs(range.high));
}

// Whether column b is column a times `ratio`, to within rounding.
static bool is_multiple(const PointTable *table, Column a, Column b, double ratio) {
  const double rounding = 0.002 * largest(table, b);
  for (int r = 0; r < table->count; r++)
    if (fabs(column_value(table, b, r) - ratio * column_value(table, a, r)) > rounding)
      return false;
  return true;
}

// Whether one of the columns never falls below the other, as an upper surface does not.
static bool are_ordered(const PointTable *table, Column a, Column b) {
  int signs = 0;
  for (int r = 0; r < table->count; r++) {
    const double gap = column_value(table, a, r) - column_value(table, b, r);
    signs |= (gap > 0) + 2 * (gap < 0);
  }
  return signs != 3;
}

// The first of three columns goes up by 1: it is the row's number, or x in steps of 1.
static bool counts_rows(const PointTable *table, const Column *three, ShapeUse use,
                        bool *doubtful) {
  const Column a = three[1], b = three[2];
  if (column_value(table, a, 0) != column_value(table, b, 0)) return true; // two sizes share a nose
  const double length = largest(table, a), height = largest(table, b);
  const bool positive = column_range(table, b.index).low >= 0;
  const bool profile = positive && column_is_monotone(table, a.index) && length > 1.01 * height &&
                       !is_multiple(table, b, a, 2);
  if (profile && (use == USE_REVOLVED || column_value(table, three[0], 0) == 1)) return true;
  if (positive && use == USE_MARCHED) {
    *doubtful = profile && table->count > 3 && length > 3 * height;
    return false;
  }
  return !are_ordered(table, a, b) || length >= 5 * height;
}

// A body of one thickness, listed from behind its nose, has no size of zero; a curve in a plane
// has.
static bool has_constant_size(const PointTable *table, const Candidates *left) {
  const Column *three = left->column;
  return left->count == 3 && column_is_monotone(table, three[0].index) &&
         column_range(table, three[1].index).low > 0 &&
         column_range(table, three[2].index).low > 0 &&
         (column_is_constant(table, three[1].index) || column_is_constant(table, three[2].index));
}

// Drops constant columns, as z is in a CAD curve, and leading ones that number the rows or the
// surfaces.
static void drop_unused_columns(const PointTable *table, ShapeUse use, Candidates *left,
                                Columns *columns) {
  if (use == USE_MARCHED && has_constant_size(table, left)) return;
  const bool across_x = left->count == 3 && column_is_constant(table, left->column[0].index);
  for (int c = left->count - 1; c >= 0 && left->count > 2; c--) {
    if (!column_is_constant(table, left->column[c].index)) continue;
    columns->role[left->column[c].index] = "a constant";
    drop(left, c);
  }
  while (left->count > 2 && !left->x_is_named) {
    const int first = left->column[0].index;
    bool doubtful = false;
    if (!column_counts(table, first, 0) &&
        !(column_counts(table, first, 1) &&
          (left->count > 3 || counts_rows(table, left->column, use, &doubtful)))) {
      if (doubtful) columns->doubt = "the first may number the rows";
      break;
    }
    columns->role[first] = "a row number";
    drop(left, 0);
  }
  // In the y-z plane, no convention says which way the stream runs; the chord does.
  if (across_x &&
      column_width(table, left->column[1].index) > column_width(table, left->column[0].index)) {
    const Column along = left->column[1];
    left->column[1] = left->column[0];
    left->column[0] = along;
  }
}

// The sum of the products of two columns' departures from their means.
static double covariance(const PointTable *table, Column a, Column b) {
  double a_sum = 0, b_sum = 0, products = 0;
  for (int r = 0; r < table->count; r++) {
    const double p = column_value(table, a, r) - column_value(table, a, 0);
    const double q = column_value(table, b, r) - column_value(table, b, 0);
    a_sum += p;
    b_sum += q;
    products += p * q;
  }
  return products - a_sum * b_sum / table->count;
}

typedef struct {
  Column main; // of y and z, the one that varies more
  double tilt; // the other's variation over its own
  bool planar;
} Tilt;

// Round a section, whatever varies in step with x is sweep or incidence, and is left out first.
static Tilt find_tilt(const PointTable *table, const Column *xyz, bool loop) {
  double spread[3]; // yy, yz, zz
  for (int s = 0; s < 3; s++) {
    const Column a = xyz[1 + (s > 1)], b = xyz[1 + (s > 0)];
    spread[s] = covariance(table, a, b);
    if (loop)
      spread[s] -= covariance(table, xyz[0], a) * covariance(table, xyz[0], b) /
                   covariance(table, xyz[0], xyz[0]);
  }
  return (Tilt){xyz[spread[0] >= spread[2] ? 1 : 2],
                sqrt(fmax(0, fmin(spread[0], spread[2])) / fmax(spread[0], spread[2])),
                spread[1] * spread[1] > 0.999 * spread[0] * spread[2]};
}

// Under a tilt as slight as a wing's dihedral, the section is the curve's vertical projection.
static void take_plane_curve(Column x, Tilt tilt, Columns *columns) {
  const bool steep = tilt.tilt > 0.2;
  if (steep && tilt.planar) tilt.main.factor *= hypot(1, tilt.tilt);
  if (steep && !tilt.planar) columns->doubt = "the points do not lie in one plane";
  take_sequence(x, tilt.main, steep && tilt.planar ? "y in the points' tilted plane" : "y",
                columns);
}

// Negative values, where there are more of them than not, belong to a lower surface.
static bool has_lower_surface(const PointTable *table, Column a, Column b) {
  int balance = 0;
  for (int r = 0; r < table->count; r++) {
    const double least = fmin(column_value(table, a, r), column_value(table, b, r));
    balance += (least < 0) - (least > 0);
  }
  return balance > 0;
}

// Two positive columns that close at both ends, one above the other.
static bool could_be_cambered(const PointTable *table, Column x, Column a, Column b) {
  const double shut = 0.05 * fmax(largest(table, a), largest(table, b));
  for (int end = 0; end < 2; end++) {
    const int r = end * (table->count - 1);
    if (fmax(column_value(table, a, r), column_value(table, b, r)) > shut) return false;
    if (table->count > 2 && column_value(table, x, r) == column_value(table, x, r + 1 - 2 * end))
      return false; // a base
  }
  return are_ordered(table, a, b) && !is_multiple(table, a, b, 1);
}

static bool take_three(const PointTable *table, const Candidates *left, ShapeUse use,
                       Columns *columns) {
  const Column x = left->column[0], a = left->column[1], b = left->column[2];
  const bool loop = column_travel(table, x.index) > 1.5 * column_width(table, x.index);
  const Tilt tilt = find_tilt(table, left->column, loop);
  const bool negative = has_lower_surface(table, a, b);
  const bool tilted = use == USE_REVOLVED && tilt.planar && !is_multiple(table, a, b, 1);
  if (loop || (tilt.tilt < 1e-3 && !has_constant_size(table, left)) ||
      (left->in_space && (use == USE_PLANAR || negative || tilted))) {
    take_plane_curve(x, tilt, columns);
  } else if (negative || use == USE_PLANAR) {
    take_surfaces(x, a, x, b, columns);
    if (!negative) columns->doubt = "the last two may be the sizes of a 3D body";
  } else if (use == USE_REVOLVED && (is_multiple(table, a, b, 2) || is_multiple(table, b, a, 2))) {
    const bool radius_first = is_multiple(table, a, b, 2);
    take_sequence(x, radius_first ? a : b, "the radius", columns);
    columns->role[(radius_first ? b : a).index] = "the diameter";
    columns->radial = true;
  } else if (!left->in_space && could_be_cambered(table, x, a, b)) {
    return false;
  } else {
    take_cross_sections(x, a, b, columns);
  }
  return true;
}

// Refuses columns that have two readings, or none.
static int take_by_values(const TextLines *lines, const PointTable *table, const Candidates *left,
                          ShapeUse use, Columns *columns) {
  const Column *column = left->column;
  if (left->count == 2) {
    take_sequence(column[0], column[1], "y", columns);
    return 0;
  }
  if (left->count == 3) {
    if (take_three(table, left, use, columns)) return 0;
    return line_failure(
        lines, table->row,
        "begins three columns that may be a cambered section or a 3D body; put "
        "a header above it: \"x y_upper y_lower\" or \"x half-span half-thickness\"");
  }
  if (left->count == 4 && column_is_monotone(table, column[0].index) &&
      column_is_monotone(table, column[2].index)) {
    take_surfaces(column[0], column[1], column[2], column[3], columns);
    return 0;
  }
  return line_failure(lines, table->row,
                      "has columns that are neither x y, nor x y_upper y_lower, nor x y of each "
                      "surface; name them in a header, or keep just the coordinates");
}

typedef struct {
  const TextLines *lines;
  const PointTable *table;
  Header header;
} NamedTable;

// The columns with the surest names for a quantity. One that is constant is an unused coordinate,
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

// Takes the columns if the header settles them. Otherwise lists those that the values must decide.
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
  columns->metres = name_of(t, x)->metres;
  for (int k = 0; k < (columns->layout == LAYOUT_SEQUENCE ? 1 : 3); k++) {
    const double ratio =
        column_unit_ratio(name_of(t, *others[k]), name_of(t, x), column_width(t->table, x.index));
    if (ratio == 0)
      return header_failure(t, "measures its columns against different lengths, which leaves the "
                               "shape's proportions unknown; give them all in one unit");
    others[k]->factor *= ratio;
    columns->converted |= ratio != 1;
    // A header may give the unit once, after its last name.
    if (columns->metres == 0) columns->metres = name_of(t, *others[k])->metres;
  }
  if (columns->metres == 0) columns->metres = t->lines->unit ? unit_in_metres(t->lines->unit) : 0;
  if (columns->metres == 0) columns->metres = unit_stated_above(t->lines, t->table->lines_above);
  if (name_of(t, x)->divisor[0] || name_of(t, x)->percent) columns->metres = 0;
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
    drop_unused_columns(table, use, &left, columns);
    TRY(take_by_values(lines, table, &left, use, columns));
  }
  return convert_units(&t, columns);
}
