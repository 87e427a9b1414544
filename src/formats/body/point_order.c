#include "formats/body/point_order.h"

#include "base/error.h"

#include <string.h>

// Where the second of two blocks that run the same way begins; 0 if there are not two such.
static int second_block(const Point *at, int count) {
  const Box box = points_box(at, count);
  const double chord = box.x_max - box.x_min;
  for (int k = 2; k + 1 < count; k++) {
    const double first = creal(at[k - 1] - at[0]);
    const double jump = creal(at[k] - at[k - 1]);
    const double second = creal(at[count - 1] - at[k]);
    if (fabs(jump) > 0.6 * chord && first * jump < -0.3 * chord * chord &&
        second * jump < -0.1 * chord * chord)
      return k;
  }
  return 0;
}

// A line of counts, such as Lednicer's, reads as a point. But it lies off the section, or out of
// order, or adds up to the points that follow.
static bool starts_with_counts(const PointTable *rows, const PointList *points) {
  const Point *at = points->at;
  const double upper = creal(at[0]);
  const double lower = cimag(at[0]);
  const int rest = points->count - 1;
  if (rows->columns != 2 || rest < 4 || upper < 2 || lower < 1 || upper != floor(upper) ||
      lower != floor(lower))
    return false;
  const Box box = points_box(at + 1, rest);
  const double height = box.y_max - box.y_min;
  if (lower > box.y_max + height || lower < box.y_min - height) return true;
  const bool out_of_order = creal(at[1] - at[0]) * creal(at[2] - at[1]) < 0;
  const int split = second_block(at + 1, rest);
  if (split > 0) return out_of_order || upper + lower == rest || upper == split;
  return out_of_order && rest >= 12 &&
         (upper == rest || upper + lower == rest || upper + lower == rest + 1);
}

bool points_run_one_way(const PointList *points) {
  const double length = creal(points->at[points->count - 1] - points->at[0]);
  const Box box = points_box(points->at, points->count);
  for (int k = 2; k < points->count; k++)
    if (creal(points->at[k] - points->at[k - 1]) * length < 0) return false;
  return fabs(length) > 0.98 * (box.x_max - box.x_min);
}

// One surface may end in a long straight run, as a cylinder does behind its nose.
static bool ends_straight_run(const PointList *points, int k) {
  const int joint = k == 0 ? 1 : points->count - 2;
  return (k == 0 || k == points->count - 1) && points_run_one_way(points) &&
         fabs(loop_turn(points, joint)) < 0.35 &&
         cimag(points->at[k]) != cimag(points->at[points->count - 1 - k]);
}

// A misplaced decimal point puts one point further from the rest than they are from each other.
static int check_outliers(const TextLines *file, const TextLine *row, const PointList *points) {
  if (points->count < 12) return 0;
  const Point centre = points->at[points->count / 2];
  int farthest = 0;
  for (int k = 0; k < points->count; k++)
    if (distance(points->at[k], centre) > distance(points->at[farthest], centre)) farthest = k;
  const int suspects[] = {farthest, points->count / 2};
  for (int s = 0; s < 2; s++) {
    const int k = suspects[s];
    const Box ahead = points_box(points->at, k);
    const Box behind = points_box(points->at + k + 1, points->count - k - 1);
    const Point low = point(fmin(ahead.x_min, behind.x_min), fmin(ahead.y_min, behind.y_min));
    const Point high = point(fmax(ahead.x_max, behind.x_max), fmax(ahead.y_max, behind.y_max));
    if (distance(points->at[k], (low + high) / 2) > 1.5 * distance(low, high) &&
        !ends_straight_run(points, k))
      return line_failure(file, row + k,
                          "lies far from all the other points; correct the typing error, such as a "
                          "lost decimal point");
  }
  return 0;
}

// The first point that follows a finished loop and starts something new; or 0. Without a break
// between them, it must jump clear of the loop.
static int second_section(const TextLine *row, const TextLine *const *title,
                          const PointList *points) {
  const double end = creal(points->at[points->count - 1]);
  double reach = 0;
  for (int k = 1; k + 3 < points->count; k++) {
    reach = fmax(reach, fabs(creal(points->at[k - 1] - points->at[0])));
    const double gap = distance(points->at[k - 1], points->at[0]);
    const bool abreast = creal(points->at[k - 1]) == creal(points->at[0]);
    const bool jumps =
        fabs(creal(points->at[k] - points->at[k - 1])) > 0.02 * reach &&
        creal(points->at[k] - points->at[k - 1]) * creal(points->at[1] - points->at[0]) < 0;
    const bool broken = row[k].after_gap || title[k];
    if (!(gap < 0.03 * reach && (broken || (abreast && jumps)))) continue;
    for (int m = k; m < points->count; m++)
      if (fabs(creal(points->at[m]) - end) > 0.06 * reach) return k;
    return 0;
  }
  return 0;
}

// Up to three pairs of numbers, set apart below a finished loop, are remarks on the section.
static void drop_strays(const TextLine *row, const TextLine *const *title, PointList *points,
                        char notes[NOTES_SIZE]) {
  for (int k = points->count - 3; k >= 12 && k < points->count; k++) {
    if (!title[k] && (!row[k].after_gap || row[k - 1].after_gap)) continue;
    const Box box = points_box(points->at, k);
    const Point gap = (points->at[k - 1] - points->at[0]) / (box.x_max - box.x_min);
    const bool closes = points->at[points->count - 1] == points->at[0] && gap != 0;
    if (closes || fabs(creal(gap)) > 1e-4 || fabs(cimag(gap)) > 0.03) continue;
    if (second_block(points->at, points->count) > 0) continue;
    notes_add(notes, "warning: the outline is complete at line %d; the numbers below are left out",
              row[k - 1].line);
    points->count = k;
  }
}

static int check_breaks(const TextLines *file, const TextLine *row, const TextLine *const *title,
                        const PointList *points, int split) {
  const int second = split > 0 ? 0 : second_section(row, title, points);
  if (second > 0)
    return line_failure(
        file, title[second] ? title[second] : row + second,
        "begins a second section; the file must hold one single-element airfoil, so "
        "keep one of them");
  const Box box = points_box(points->at, points->count);
  const double margin = 0.02 * (box.x_max - box.x_min);
  for (int k = 1; k < points->count; k++) {
    const double x = creal(points->at[k]);
    const double before = creal(points->at[k - 1]);
    const bool at_end =
        fmin(x, before) < box.x_min + margin || fmax(x, before) > box.x_max - margin;
    if (title[k] && k != split && !(at_end && title[k]->count == 0 && !strchr(title[k]->text, '.')))
      return line_failure(file, title[k],
                          "is not a point, but stands among them; correct or remove it");
  }
  return 0;
}

// MSES puts 999 999 between elements; some programs end the only one with it.
static int drop_separator(const TextLines *file, const TextLine *row, PointList *points) {
  const Point separator = point(999, 999);
  const Point *at = points->at;
  if (points->count > 1 && at[points->count - 1] == separator && at[0] != separator)
    points->count--;
  for (int k = 1; k < points->count; k++)
    if (at[k] == separator && at[0] != separator)
      return line_failure(
          file, row + k,
          "separates the elements of a multi-element airfoil; only a single element "
          "can be gridded, so keep one");
  return 0;
}

static const char *loop_format(const PointTable *rows) {
  return rows->has_domain ? "one loop (MSES format)" : "one loop (Selig format)";
}

int points_put_in_order(const TextLines *file, const PointTable *rows, PointList *points,
                        bool *one_sided, char notes[NOTES_SIZE]) {
  TRY(drop_separator(file, rows->row, points));
  const int counted = starts_with_counts(rows, points);
  const Point counts = points->at[0];
  points_rotate(points, counted);
  points->count -= counted;
  drop_strays(rows->row + counted, rows->title + counted, points, notes);
  TRY(check_outliers(file, rows->row + counted, points));
  const int count = points->count;
  const int split = second_block(points->at, count);
  const int whole_second = second_section(rows->row + counted, rows->title + counted, points);
  TRY(check_breaks(file, rows->row + counted, rows->title + counted, points,
                   whole_second > split ? 0 : split));
  *one_sided = points_run_one_way(points);
  points_reverse(points, 0, split);
  notes_add(notes, "read %d points as %s", count,
            split > 0 ? (counted ? "two surfaces (Lednicer format)" : "two surfaces, a block each")
                      : (*one_sided ? "one surface" : loop_format(rows)));
  if (counted && split > 0 && counts != point(split, count - split))
    notes_add(notes,
              "warning: line %d gives counts of %.0f and %.0f, but the blocks hold %d and %d "
              "points; the blocks are used",
              rows->row->line, creal(counts), cimag(counts), split, count - split);
  else if (counted && split == 0)
    notes_add(notes, "%stook line %d for point counts, not a point",
              warning_if(creal(counts) != count && creal(counts) + cimag(counts) != count),
              rows->row->line);
  return 0;
}
