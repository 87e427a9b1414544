#include "formats/avl/panels.h"

#include "base/error.h"
#include "exact/relations.h"

static double larger_chord(const PlanformRow *a) { return fmax(a[0].chord, a[1].chord); }

// Whether a row and the next are at the same place along the span, but for a small jump in height.
static bool is_step(const PlanformRow *a) {
  return (fabs(a[1].y - a[0].y) <= 1e-3 * larger_chord(a) || panel_is_steep(a, a + 1)) &&
         fabs(a[1].z - a[0].z) <= AVL_WIDEST_JOINT * larger_chord(a);
}

double panels_area(const Planform *planform, int first, int last) {
  double area = 0;
  for (const PlanformRow *a = planform->row + first; a < planform->row + last; a++)
    area += hypot(a[1].y - a[0].y, a[1].z - a[0].z) * fabs(a[0].chord + a[1].chord) / 2;
  return area;
}

// The last row of the shallow panels that go one way from `first`, with any steps between them.
static int end_of_run(const Planform *planform, int first) {
  const PlanformRow *row = planform->row;
  const bool rightward = row[first + 1].y > row[first].y;
  int last = first;
  for (int r = first; r + 1 < planform->count; r++) {
    const bool step = is_step(row + r);
    if (step && r > first) continue;
    if (step || panel_is_steep(row + r, row + r + 1) || (row[r + 1].y > row[r].y) != rightward)
      break;
    last = r + 1;
  }
  return last;
}

// Whether the sections beyond a shallow run turn back along it, as a mistyped y makes them. A real
// surface that turns inboard first climbs clear of the wing.
static bool doubles_back(const Planform *planform) {
  const PlanformRow *row = planform->row;
  for (int r = 1; r + 1 < planform->count; r++)
    if (!is_step(row + r - 1) && !is_step(row + r) && !panel_is_steep(row + r - 1, row + r) &&
        !panel_is_steep(row + r, row + r + 1) &&
        (row[r].y > row[r - 1].y) != (row[r + 1].y > row[r].y) &&
        fabs(row[r + 1].z - row[r].z) <= AVL_WIDEST_JOINT * larger_chord(row + r))
      return true;
  return false;
}

int panels_keep_shallow(Planform *planform) {
  int first = 0, last = 0;
  for (int r = 0; r + 1 < planform->count;) {
    const int end = end_of_run(planform, r);
    if (panels_area(planform, r, end) > panels_area(planform, first, last)) {
      first = r;
      last = end;
    }
    r = end > r ? end : r + 1;
  }
  if (first == last || doubles_back(planform)) return 0; // planform_check names the fault
  const double negligible = 1e-4 * panels_area(planform, first, last);
  int line = panels_area(planform, 0, first) > negligible ? planform->row[first - 1].line : 0;
  if (panels_area(planform, last, planform->count - 1) > negligible)
    line = planform->row[last + 1].line;
  planform_drop(planform, last + 1, planform->count);
  planform_drop(planform, 0, first);
  return line;
}

bool panels_invert_if_reversed(Planform *planform) {
  if (planform->count < 2) return false;
  PlanformRow *first = planform->row, *last = first + planform->count - 1;
  if (planform_is_vertical(planform) ? last->z >= first->z : last->y >= first->y) return false;
  for (PlanformRow *row = first; row <= last; row++) {
    row->twist = 0 - row->twist;
    row->inverted = row->section || row->points.count > 0;
  }
  return true;
}

// Moves a row along its panel, by a distance in y.
static void slide(PlanformRow *row, const PlanformRow *toward, double distance) {
  const double part = distance / fabs(toward->y - row->y);
  row->y += part * (toward->y - row->y);
  row->x += part * (toward->x - row->x);
  row->z += part * (toward->z - row->z);
  row->chord += part * (toward->chord - row->chord);
  if (row->chord > 0)
    row->twist += part * toward->chord / row->chord * (toward->twist - row->twist);
}

// How far the leading or the trailing edge jumps between a row and the next. A jump in height
// counts double, since the grid takes less dihedral than sweep.
static double step_size(const PlanformRow *a) {
  const Point nose = point(a[1].x - a[0].x, a[1].z - a[0].z);
  const Point tail = nose + a[1].chord * cexp(-I * to_radians(a[1].twist)) -
                     a[0].chord * cexp(-I * to_radians(a[0].twist));
  return fmax(hypot(creal(nose), 2 * cimag(nose)), hypot(creal(tail), 2 * cimag(tail)));
}

// The ramp is centred on the step, which keeps the area, and its edges are swept by about 45°.
static void spread_step(PlanformRow *a, char notes[NOTES_SIZE]) {
  PlanformRow *b = a + 1;
  const double size = step_size(a), chord = larger_chord(a), y = a->y;
  const double reach =
      fmin(fmax(size / 2, 0.01 * chord), 0.3 * fmin(a->y - a[-1].y, b[1].y - b->y));
  if (!(reach > 0)) return; // the rows are out of order, which planform_check reports
  slide(a, a - 1, reach);
  slide(b, b + 1, reach);
  notes_add(notes, "%sspread the step between lines %d and %d, at y = %g, over %.3g of span",
            warning_if(size > 0.3 * chord), a->line, b->line, y, b->y - a->y);
}

void panels_spread_steps(Planform *planform, char notes[NOTES_SIZE]) {
  for (int r = 1; r + 2 < planform->count;) {
    PlanformRow *a = planform->row + r;
    const bool step = is_step(a);
    // A file written by hand gives a shared section twice, rounded differently.
    if (step && (is_step(a + 1) || planform_rows_match(a, a + 1, 0.02 / 3 * larger_chord(a)))) {
      planform_drop(planform, r + 1, r + 2);
      continue;
    }
    if (step) spread_step(a, notes);
    r += 1 + step;
  }
}

int panels_close_root_gap(Planform *planform, char notes[NOTES_SIZE]) {
  const double gap = planform->row->y, span = planform_half_span(planform);
  if (gap <= 0 || gap > span) return 0;
  if (gap > 1e-3 * span) {
    TRY(planform_repeat_root(planform));
    notes_add(notes,
              "warning: the wing begins %g from its plane of symmetry; the root section is "
              "continued across the gap, as a fuselage would carry the lift across it",
              gap);
  }
  planform->row->y = 0;
  return 0;
}
