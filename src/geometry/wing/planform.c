#include "geometry/wing/planform.h"

#include "base/allocate.h"
#include "base/error.h"
#include "exact/relations.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int planform_add(Planform *planform, int line, PlanformRow **row) {
  if (planform->count == PLANFORM_MAX_ROWS)
    return FAILURE(ERROR_INPUT,
                   "%s, line %d: a wing may have at most %d sections; a few dozen are enough",
                   planform->path, line, PLANFORM_MAX_ROWS);
  if (!planform->row) TRY(ALLOCATE(PLANFORM_MAX_ROWS, &planform->row));
  *row = planform->row + planform->count++;
  **row = (PlanformRow){.line = line};
  return 0;
}

int planform_repeat_root(Planform *planform) {
  PlanformRow *row = NULL;
  TRY(planform_add(planform, planform->row->line, &row));
  row = planform->row;
  memmove(row + 1, row, (size_t)(planform->count - 1) * sizeof *row);
  row->points = (PointList){0};
  row->section = row[1].section ? strdup(row[1].section) : NULL;
  if (row[1].section && !row->section)
    return FAILURE(ERROR_SYSTEM, "out of memory for a section's name");
  const PointList *points = &row[1].points;
  if (points->count > 0) TRY(points_create(2 * points->count, &row->points));
  for (int k = 0; k < points->count; k++) points_add(&row->points, points->at[k], points->line[k]);
  return 0;
}

void planform_drop(Planform *planform, int first, int end) {
  if (first >= end) return;
  for (PlanformRow *row = planform->row + first; row < planform->row + end; row++) {
    free(row->section);
    points_release(&row->points);
  }
  memmove(planform->row + first, planform->row + end,
          (size_t)(planform->count - end) * sizeof *planform->row);
  planform->count -= end - first;
}

void planform_release(Planform *planform) {
  planform_drop(planform, 0, planform->count);
  free(planform->row);
  planform->row = NULL;
}

int planform_refuse(const Planform *planform, int row, const char *format, ...) {
  char text[ERROR_MESSAGE_SIZE];
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(text, sizeof text, format, arguments);
  va_end(arguments);
  return FAILURE(ERROR_INPUT, "%s, line %d: section %d: %s", planform->path,
                 planform->row[row].line, row + 1, text);
}

// The integral over a panel of the chord times something that is linear along it.
static double chord_moment(const PlanformRow *a, double inner, double outer) {
  return (a[1].y - a[0].y) * (a[0].chord * (2 * inner + outer) + a[1].chord * (inner + 2 * outer)) /
         6;
}

Reference planform_reference(const Planform *planform) {
  Reference sum = {0};
  for (const PlanformRow *a = planform->row; a + 1 < planform->row + planform->count; a++) {
    sum.area += chord_moment(a, 1, 1);
    sum.length += chord_moment(a, a[0].chord, a[1].chord);
    sum.x += chord_moment(a, a[0].x + a[0].chord / 4, a[1].x + a[1].chord / 4);
    sum.height += chord_moment(a, a[0].z, a[1].z);
  }
  return (Reference){sum.length / sum.area, 2 * sum.area, sum.x / sum.area, sum.height / sum.area};
}

// The secant of the dihedral, averaged over half a chord so that the wall has no step at a kink.
static double mean_secant(const Planform *planform, double y, double chord) {
  double arc = 0, width = 0;
  for (const PlanformRow *a = planform->row; a + 1 < planform->row + planform->count; a++) {
    const double overlap = fmin(a[1].y, y + chord / 4) - fmax(a[0].y, y - chord / 4);
    if (overlap <= 0) continue;
    arc += overlap * hypot(1, (a[1].z - a[0].z) / (a[1].y - a[0].y));
    width += overlap;
  }
  return width > 0 ? arc / width : 1;
}

PlanformCut planform_cut(const Planform *planform, double y) {
  int panel = 0;
  while (panel + 2 < planform->count && planform->row[panel + 1].y <= y) panel++;
  const PlanformRow *a = planform->row + panel, *b = a + 1;
  const double part = fmin(fmax((y - a->y) / (b->y - a->y), 0), 1);
  const double chord = (1 - part) * a->chord + part * b->chord;
  const double stretch =
      planform->is_lattice ? mean_secant(planform, y, fmax(a->chord, b->chord)) : 1;
  return (PlanformCut){panel, part, (1 - part) * point(a->x, a->z) + part * point(b->x, b->z),
                       chord, stretch};
}

PointedTip planform_pointed_tip(const Planform *planform) {
  const PlanformRow *tip = planform->row + planform->count - 1, *a = tip;
  // The spheroid shrinks to nothing as the tip chord grows to a tenth of the mean chord.
  const double narrow = 0.2 * planform_reference(planform).length - tip->chord;
  while (a->chord < narrow) a--;
  const Position centre = {tip->x + tip->chord / 2, tip->y, tip->z};
  if (a == tip) return (PointedTip){.centre = centre};
  const double y = a->y + (a[1].y - a->y) * (a->chord - narrow) / (a->chord - a[1].chord);
  const Point nose = planform_cut(planform, y).nose - point(centre.x, centre.z);
  return (PointedTip){centre, tip->y - y, 2 * fmax(cabs(nose), cabs(nose + narrow))};
}

static const double max_dihedral = 60, max_twist = 45; // degrees
static const double rounding = 1e-4; // the rounding of a file, relative to the wing's size

static double dihedral(const PlanformRow *inner, const PlanformRow *outer) {
  return to_degrees(atan2(fabs(outer->z - inner->z), fabs(outer->y - inner->y)));
}

bool panel_is_steep(const PlanformRow *inner, const PlanformRow *outer) {
  return dihedral(inner, outer) > max_dihedral + 1e-3;
}

static PlanformRow *last_row(const Planform *planform) {
  return planform->row + planform->count - 1;
}

static void reverse_rows(Planform *planform) {
  for (PlanformRow *a = planform->row, *b = last_row(planform); a < b; a++, b--) {
    const PlanformRow held = *a;
    *a = *b;
    *b = held;
  }
}

bool planform_is_vertical(const Planform *planform) {
  bool vertical = last_row(planform)->z != planform->row->z;
  for (const PlanformRow *a = planform->row; a < last_row(planform); a++)
    vertical &= fabs(a[1].y - a[0].y) <= 0.2 * fabs(a[1].z - a[0].z);
  return vertical;
}

static void rotate_if_vertical(Planform *planform, char notes[NOTES_SIZE]) {
  if (!planform_is_vertical(planform)) return;
  for (PlanformRow *a = planform->row; a <= last_row(planform); a++) {
    const double up = a->y;
    a->y = a->z;
    a->z = up;
  }
  double *moment = planform->reference.point;
  moment[2] = moment[1];
  notes_add(notes, "the span runs along z; rotated the wing so that it runs along y, with z up");
}

static bool have_same_section(const PlanformRow *a, const PlanformRow *b) {
  if (a->points.count != b->points.count || !a->section != !b->section ||
      a->inverted != b->inverted)
    return false;
  for (int k = 0; k < a->points.count; k++)
    if (a->points.at[k] != b->points.at[k]) return false;
  return !a->section || strcmp(a->section, b->section) == 0;
}

// Whether two rows are equal, apart from y and the section.
static bool are_alike(const PlanformRow *a, const PlanformRow *b, double slack) {
  return fabs(a->x - b->x) + fabs(a->z - b->z) + fabs(a->chord - b->chord) <= 3 * slack &&
         fabs(a->twist - b->twist) <= 0.01;
}

bool planform_rows_match(const PlanformRow *a, const PlanformRow *b, double slack) {
  return are_alike(a, b, slack) && have_same_section(a, b);
}

// The rows ascend from below y = 0 to above it. A panel that straddles it is then uniform.
static int keep_right_half(Planform *planform, double slack, char notes[NOTES_SIZE]) {
  int left = 0;
  for (int right = planform->count - 1; left <= right; left++, right--) {
    const PlanformRow *a = planform->row + left, *b = planform->row + right;
    if (fabs(a->y + b->y) > 2 * slack || !planform_rows_match(a, b, slack))
      return planform_refuse(planform, left,
                             "the wing runs through y = 0, but this is not the mirror image of "
                             "line %d; only a symmetric wing is solved, so list one half",
                             b->line);
  }
  planform_drop(planform, 0, left - 1);
  planform->row->y = 0;
  notes_add(notes, "the file holds both halves of the wing; kept the half at positive y");
  return 0;
}

int planform_orient(Planform *planform, char notes[NOTES_SIZE]) {
  if (planform->count < 2)
    return FAILURE(ERROR_INPUT, "%s holds %s; a wing needs a root and a tip", planform->path,
                   planform->count == 0 ? "no section" : "only one section");
  rotate_if_vertical(planform, notes);
  const double first = planform->row->y, last = last_row(planform)->y;
  const double slack = rounding * fabs(last - first);
  if (first > last) reverse_rows(planform);
  if (fmin(first, last) < -slack && fmax(first, last) > slack)
    return keep_right_half(planform, slack, notes);
  if (fabs(first) > fabs(last))
    notes_add(notes, "the sections run from the tip to the root; reversed them");
  if (first + last >= 0) return 0;
  reverse_rows(planform);
  for (PlanformRow *a = planform->row; a <= last_row(planform); a++) a->y = 0 - a->y;
  notes_add(notes, "the file holds the left half of the wing; mirrored it");
  return 0;
}

static int check_row(const Planform *planform, int r) {
  const PlanformRow *row = planform->row + r;
  if (!(fabs(row->x) + fabs(row->y) + fabs(row->z) + fabs(row->chord) < 1e9))
    return planform_refuse(planform, r, "its lengths exceed the limit of 1e9; use larger units");
  if (row->chord < 0 || (row->chord == 0 && row < last_row(planform)))
    return planform_refuse(
        planform, r, "its chord is %g; it must be positive, or 0 at a pointed tip", row->chord);
  if (!(fabs(row->twist) <= max_twist))
    return planform_refuse(planform, r, "its twist of %g degrees is beyond the limit of %g",
                           row->twist, max_twist);
  return 0;
}

static int check_panel(const Planform *planform, int r) {
  const PlanformRow *outer = planform->row + r, *inner = outer - 1;
  if (outer->y < inner->y)
    return planform_refuse(
        planform, r,
        "its y of %g is inboard of the %g before it; list the sections from root to tip", outer->y,
        inner->y);
  if (panel_is_steep(inner, outer))
    return planform_refuse(planform, r,
                           "the panel that ends here has a dihedral of %.3g degrees, beyond the "
                           "limit of %g; leave out a winglet or a fin",
                           dihedral(inner, outer), max_dihedral);
  if (outer->y == inner->y)
    return planform_refuse(planform, r,
                           "it has the same y as the previous section, %g, but a different shape; "
                           "a step cannot be meshed, so move it outboard",
                           outer->y);
  return 0;
}

static int check_proportions(const Planform *planform) {
  const Reference own = planform_reference(planform);
  const double span = 2 * planform_half_span(planform), aspect = span * span / own.area;
  if (!(aspect >= 0.1 && aspect <= 1000 && own.length > 1e-9))
    return planform_refuse(planform, planform->count - 1,
                           "the aspect ratio is %.3g and the mean chord %.3g, where the limits are "
                           "0.1 to 1000, and 1e-9; check that y and the chords have the same units",
                           aspect, own.length);
  for (int r = 1; r < planform->count; r++)
    if (fabs(planform->row[r].x - planform->row->x) > 10 * fmax(span, own.length))
      return planform_refuse(
          planform, r,
          "its x of %g is over ten spans from the root's; check that x and y have the same units",
          planform->row[r].x);
  return 0;
}

// Where two panels are listed separately, the section that they share appears twice.
static void drop_repeats(Planform *planform, char notes[NOTES_SIZE]) {
  const double slack = rounding * fabs(planform_half_span(planform));
  for (int r = planform->count - 1; r > 0 && planform->count > 2; r--) {
    const PlanformRow *b = planform->row + r, *a = b - 1;
    if (fabs(b->y - a->y) > slack || !are_alike(a, b, slack)) continue;
    if (!have_same_section(a, b))
      notes_add(notes,
                "warning: lines %d and %d give different sections at the same place; the first is "
                "used, and blends into the next one outboard",
                a->line, b->line);
    planform_drop(planform, r, r + 1);
  }
}

int planform_check(Planform *planform, char notes[NOTES_SIZE]) {
  drop_repeats(planform, notes);
  for (int r = 0; r < planform->count; r++) {
    TRY(check_row(planform, r));
    if (r > 0) TRY(check_panel(planform, r));
  }
  TRY(check_proportions(planform));
  if (fabs(planform->row->y) > rounding * planform_half_span(planform))
    notes_add(notes,
              "warning: the symmetry plane is put at the first section, y = %g, and the span and "
              "the area are measured from there; to keep it at y = 0, add a section there",
              planform->row->y);
  return 0;
}
