#include "formats/table/unnamed_columns.h"

#include <math.h>

static void drop(Candidates *left, int place) {
  for (int c = place + 1; c < left->count; c++) left->column[c - 1] = left->column[c];
  left->count--;
}

static double largest(const PointTable *table, Column column) {
  const Range range = column_range(table, column.index);
  return column.factor * fmax(fabs(range.low), fabs(range.high));
}

// Whether column b is column a times `ratio`, but for rounding.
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

void drop_idle_columns(const PointTable *table, ShapeUse use, Candidates *left, Columns *columns) {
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

// A tilt as slight as a wing's dihedral leaves the section that lies along the stream.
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
    if (!negative) columns->doubt = "the last two may be the sizes of a solid body";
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

int take_by_values(const TextLines *lines, const PointTable *table, const Candidates *left,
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
        "begins three columns that may be a cambered section or a solid body; put "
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
