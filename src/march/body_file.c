// A user's body: a profile in any coordinate format, or a table of elliptic sections.
#include "base/allocate.h"
#include "base/error.h"
#include "geometry/rows.h"
#include "geometry/section.h"
#include "march/body.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { TABLE_COLUMNS = 3 };
// Where a body closes to an edge or a point, the march stops this far along it.
static const double short_of_the_tail = 0.99;

// Three columns also hold an airfoil drawn in space, but then x doubles back and one is constant.
static bool rows_are_sections(const Rows *rows) {
  const Row *last = NULL;
  int triples = 0, pairs = 0;
  bool rises[TABLE_COLUMNS] = {false}, falls[TABLE_COLUMNS] = {false};
  for (const Row *row = rows->row; row < rows->row + rows->count; row++) {
    pairs += row->kind == ROW_NUMBERS && row->count == 2;
    if (row->kind != ROW_NUMBERS || row->count != TABLE_COLUMNS) continue;
    for (int column = 0; last && column < TABLE_COLUMNS; column++) {
      rises[column] |= row->values[column] > last->values[column];
      falls[column] |= row->values[column] < last->values[column];
    }
    last = row;
    triples++;
  }
  const bool solid = (rises[1] || falls[1]) && (rises[2] || falls[2]);
  return triples > pairs && (solid || !(rises[0] && falls[0]));
}

// A file that cannot be read as text is left for the profile reader to judge.
static bool holds_sections(const char *path) {
  Text text;
  if (text_read(path, TABLE_MAX_BYTES, &text) != 0) return false;
  Rows rows;
  const bool sections = rows_parse(path, text, &rows) == 0 && rows_are_sections(&rows);
  rows_release(&rows);
  return sections;
}

static void end_before_a_closed_tail(MarchBody *body) {
  const double span = curve_at(march_body_curve(body, HALF_SPAN), body->length, LOOK_BEHIND).y;
  const double half = curve_at(march_body_curve(body, HALF_THICKNESS), body->length, LOOK_BEHIND).y;
  const bool closed = fmin(span, half) < 1e-6 * body->length;
  body->default_end = (closed ? short_of_the_tail : 1) * body->length;
}

static int check_nose(const char *path, const MarchBody *body) {
  for (int which = 0; which < 2; which++)
    if (!(curve_at(march_body_curve(body, which), 0, LOOK_AHEAD).slope > 0))
      return FAILURE(ERROR_INPUT, "%s: the nose is a cusp; it must begin as a cone does", path);
  return 0;
}

typedef struct {
  int count;
  double *x, *span, *thickness;
} Sections;

static int add_section(const char *path, const Table *table, int row, bool last, Sections *s) {
  const double *values = table->values + (long)TABLE_COLUMNS * row;
  const int line = table->lines[row], k = s->count;
  if (k > 0 && values[0] == s->x[k - 1] && values[1] == s->span[k - 1] &&
      values[2] == s->thickness[k - 1])
    return 0;
  if (k > 0 && !(values[0] > s->x[k - 1]))
    return FAILURE(ERROR_INPUT,
                   "%s, line %d: x = %g is out of order; list the sections along the "
                   "body, each x once",
                   path, line, values[0]);
  const double least = fmin(values[1], values[2]);
  if (k > 0 && (least < 0 || (least == 0 && !(last && k > 1)) || fmax(values[1], values[2]) > 1e30))
    return FAILURE(ERROR_INPUT,
                   "%s, line %d: three columns are x, half-span and half-thickness, and between "
                   "nose and tail both must be positive; a 2D profile has two columns",
                   path, line);
  s->x[k] = values[0];
  s->span[k] = values[1];
  s->thickness[k] = values[2];
  s->count++;
  return 0;
}

static int gather_sections(const char *path, const Table *table, Sections *s, char *notes) {
  const int last = table->rows - 1;
  const bool reversed = table->values[0] > table->values[(long)TABLE_COLUMNS * last];
  const int first = reversed ? last : 0;
  const double *nose = table->values + (long)TABLE_COLUMNS * first;
  if (nose[1] != 0 || nose[2] != 0) {
    if (!(nose[0] > 0))
      return FAILURE(ERROR_INPUT,
                     "%s, line %d: the nose is blunt, so its shock is detached; a march needs a "
                     "first section with no span and no thickness",
                     path, table->lines[first]);
    notes_add(notes, "warning: no row has zero span and thickness, so the nose is put at x = 0");
    s->count = 1;
  }
  for (int n = 0; n <= last; n++)
    TRY(add_section(path, table, reversed ? last - n : n, n == last, s));
  if (s->count < 2)
    return FAILURE(ERROR_INPUT, "%s holds only the nose; add a section behind it", path);
  if (s->x[0] != 0) notes_add(notes, "moved the nose from x = %g to the origin", s->x[0]);
  for (int k = s->count - 1; k >= 0; k--) s->x[k] -= s->x[0];
  notes_add(notes, "read %d elliptic sections: x, half-span, half-thickness", s->count);
  return 0;
}

static int body_of_sections(const char *path, const Sections *s, MarchBody *body) {
  body->section = SECTION_CIRCULAR;
  for (int k = 0; k < s->count; k++)
    if (s->span[k] != s->thickness[k]) body->section = SECTION_ELLIPTIC;
  body->length = s->x[s->count - 1];
  TRY(curve_through(s->count, s->x, s->span, &body->curves[HALF_SPAN]));
  TRY(curve_through(s->count, s->x, s->thickness, &body->curves[HALF_THICKNESS]));
  end_before_a_closed_tail(body);
  return check_nose(path, body);
}

static int read_sections(const char *path, MarchBody *body, char *notes) {
  Table table;
  TRY(table_read(path, TABLE_COLUMNS, &table));
  const long room = table.rows + 1;
  double *values = NULL;
  int code = ALLOCATE(TABLE_COLUMNS * room, &values);
  if (code == 0) {
    Sections sections = {0, values, values + room, values + 2 * room};
    code = gather_sections(path, &table, &sections, notes);
    if (code == 0) code = body_of_sections(path, &sections, body);
  }
  free(values);
  table_release(&table);
  return code;
}

static int curve_of_surface(const char *path, const Surface *surface, Curve *curve) {
  int count = surface->count;
  while (count > 2 && surface->x[count - 1] <= surface->x[count - 2]) count--; // a flat base
  for (int k = 1; k < count; k++)
    if (!(surface->x[k] > surface->x[k - 1]))
      return FAILURE(ERROR_INPUT,
                     "%s: the surface stands upright at x = %.4g of the chord, where the shock is "
                     "detached or the flow separates; use `ogive solve`",
                     path, surface->x[k]);
  return curve_through(count, surface->x, surface->y, curve);
}

static int body_of_profile(const char *path, const Section *profile, bool revolve,
                           MarchBody *body) {
  body->length = body->default_end = 1;
  body->section = profile->one_sided ? SECTION_SYMMETRIC : SECTION_CAMBERED;
  for (int k = 0; k < profile->lower.count; k++) profile->lower.y[k] *= -1;
  TRY(curve_of_surface(path, &profile->upper, &body->curves[UPPER]));
  TRY(curve_of_surface(path, &profile->lower, &body->curves[LOWER]));
  if (!revolve) return 0;
  for (int k = 0; k < profile->upper.count; k++) {
    const double x = profile->upper.x[k];
    if (fabs(curve_at(&body->curves[LOWER], x, LOOK_BEHIND).y - profile->upper.y[k]) > 1e-3)
      return FAILURE(ERROR_INPUT,
                     "%s: the two sides differ at x = %.4g of the chord, so the profile "
                     "cannot be revolved; give one side only",
                     path, x);
  }
  body->section = SECTION_CIRCULAR;
  end_before_a_closed_tail(body);
  return check_nose(path, body);
}

int march_body_read(const char *path, bool revolve, MarchBody *body, char notes[NOTES_SIZE]) {
  *body = (MarchBody){0};
  if (holds_sections(path)) return read_sections(path, body, notes);
  Section profile;
  TRY(section_read(path, &profile));
  (void)snprintf(notes, NOTES_SIZE, "%s", profile.notes);
  const int code = body_of_profile(path, &profile, revolve, body);
  section_release(&profile);
  return code;
}
