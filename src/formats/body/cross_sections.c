#include "formats/body/cross_sections.h"

#include "base/allocate.h"
#include "base/error.h"
#include "geometry/section/section.h"

#include <stdlib.h>

typedef struct {
  int count;
  double *x, *span, *thickness;
} CrossSections;

static bool has_size(const Coordinates *table, int row) {
  return cimag(table->points.at[row]) != 0 || cimag(table->half_thickness.at[row]) != 0;
}

static void reverse_rows(Coordinates *table) {
  points_reverse(&table->points, 0, table->points.count);
  points_reverse(&table->half_thickness, 0, table->points.count);
}

// A row of no size at the x of the one beside it closes a base.
static void put_nose_first(Coordinates *table, char notes[NOTES_SIZE]) {
  Point *at = table->points.at;
  for (int end = 0; end < 2; end++) {
    const int last = table->points.count - 1;
    if (last > 1 && !has_size(table, last) && creal(at[last]) == creal(at[last - 1]) &&
        cimag(at[last - 1]) > 0.5 * points_box(at, last).y_max)
      table->half_thickness.count = --table->points.count;
    reverse_rows(table);
  }
  const int last = table->points.count - 1;
  if (creal(at[0]) > creal(at[last])) reverse_rows(table);
  if (has_size(table, last) || cimag(at[0]) < 0.5 * points_box(at, last + 1).y_max) return;
  notes_add(notes,
            "the wider end comes first, so it is taken for the base and the body is turned round");
  const double end = creal(at[last]);
  for (int k = 0; k <= last; k++) at[k] = end - conj(at[k]);
  reverse_rows(table);
}

static int add_section(const Coordinates *table, int row, CrossSections *s) {
  const double x = creal(table->points.at[row]), span = cimag(table->points.at[row]);
  const double thickness = cimag(table->half_thickness.at[row]);
  const int line = table->points.line[row], k = s->count;
  const double rounding =
      COARSEST_ROUNDING * creal(table->points.at[table->points.count - 1] - table->points.at[0]);
  if (k > 0 && x == s->x[k - 1] &&
      fmax(fabs(span - s->span[k - 1]), fabs(thickness - s->thickness[k - 1])) <= rounding)
    return 0;
  if (k > 0 && !(x > s->x[k - 1]))
    return FAILURE(
        ERROR_INPUT,
        "%s, line %d: x = %g is out of order; list the sections along the body, each x once",
        table->path, line, x);
  const double least = fmin(span, thickness);
  const bool may_close = row + 1 == table->points.count && k > 1;
  if (k > 0 && (least < 0 || (least == 0 && !may_close) || fmax(span, thickness) > 1e30))
    return FAILURE(
        ERROR_INPUT,
        "%s, line %d: between nose and tail, a solid body's span and thickness must be positive; "
        "for a 2D section, put the header \"x y_upper y_lower\" above the rows",
        table->path, line);
  s->x[k] = x;
  s->span[k] = span;
  s->thickness[k] = thickness;
  s->count++;
  return 0;
}

static int gather_sections(const Coordinates *table, CrossSections *s, char *notes) {
  if (has_size(table, 0)) {
    if (!(creal(table->points.at[0]) > 0))
      return FAILURE(ERROR_INPUT,
                     "%s, line %d: the nose is blunt, so its shock is detached; a march needs a "
                     "first section with no span and no thickness",
                     table->path, table->points.line[0]);
    notes_add(
        notes,
        "warning: no row has zero span and thickness, so the nose is put at x = 0; add its row");
    s->count = 1;
  }
  for (int row = 0; row < table->points.count; row++) TRY(add_section(table, row, s));
  if (s->count < 2)
    return FAILURE(ERROR_INPUT, "%s holds only the nose; add a section behind it", table->path);
  if (s->x[0] != 0) notes_add(notes, "moved the nose from x = %g to the origin", s->x[0]);
  for (int k = s->count - 1; k >= 0; k--) s->x[k] -= s->x[0];
  notes_add(notes, "read %d elliptic sections", s->count);
  return 0;
}

static int body_of_sections(const CrossSections *s, double chord, MarchBody *body) {
  body->section = SECTION_CIRCULAR;
  for (int k = 0; k < s->count; k++) {
    if (s->span[k] != s->thickness[k]) body->section = SECTION_ELLIPTIC;
    if (chord == 0) continue;
    s->x[k] /= chord;
    s->span[k] /= chord;
    s->thickness[k] /= chord;
  }
  body->length = s->x[s->count - 1];
  TRY(curve_through(s->count, s->x, s->span, &body->curves[HALF_SPAN]));
  return curve_through(s->count, s->x, s->thickness, &body->curves[HALF_THICKNESS]);
}

int cross_sections_body(Coordinates *table, double chord, MarchBody *body, char notes[NOTES_SIZE]) {
  put_nose_first(table, notes);
  const long room = table->points.count + 1;
  double *values = NULL;
  TRY(ALLOCATE(3 * room, &values));
  CrossSections sections = {0, values, values + room, values + 2 * room};
  int code = gather_sections(table, &sections, notes);
  if (code == 0) code = check_chord(table->path, chord, sections.x[sections.count - 1]);
  if (code == 0) code = body_of_sections(&sections, chord, body);
  free(values);
  return code;
}
