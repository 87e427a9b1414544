#include "formats/body/march_body_file.h"

#include "base/allocate.h"
#include "base/error.h"
#include "formats/body/coordinates.h"
#include "formats/body/profile.h"
#include "formats/body/section_file.h"
#include "geometry/curve.h"
#include "geometry/points.h"
#include "geometry/polyline.h"
#include "geometry/section/section.h"
#include "geometry/section/trailing_edge.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
  const char *path;
  const PointList *points;
  int first, last; // the nose, at the origin, and the tail
  double up;       // -1 measures it downward
  bool revolved;
} Surface;

// Drops closely spaced points that rounding has given the same x.
static int keep_rising(const Surface *surface, double *x, double *y, int *kept) {
  const int step = surface->last > surface->first ? 1 : -1;
  const Point *at = surface->points->at;
  int last = surface->last;
  while (abs(last - surface->first) > 1 && creal(at[last]) <= creal(at[last - step]))
    last -= step; // a flat base
  for (int k = surface->first; k != last + step; k += step) {
    const Point next = point(creal(at[k]), surface->up * cimag(at[k]));
    if (*kept == 0 || creal(next) > x[*kept - 1]) {
      x[*kept] = creal(next);
      y[(*kept)++] = cimag(next);
    } else if (creal(next) < x[*kept - 1] || fabs(cimag(next) - y[*kept - 1]) > COARSEST_ROUNDING) {
      return FAILURE(ERROR_INPUT,
                     "%s, %s: the %s at x = %.4g of the length, where the shock is detached or the "
                     "flow separates, so it cannot be marched; use `%s`",
                     surface->path, source_of(surface->points->line[k]).text,
                     *kept == 1 ? "nose is blunt" : "surface is vertical", creal(next),
                     surface->revolved ? "ogive solve -axisymmetric" : "ogive solve");
    }
  }
  if (*kept >= 2) return 0;
  return FAILURE(ERROR_INPUT,
                 "%s: one surface has no length along x; list the points round the section",
                 surface->path);
}

// Refuses a blunt nose or a step. On failure too, the curve must be destroyed.
static int surface_curve(const Surface *surface, Curve *curve) {
  const int room = surface->points->count;
  double *x = NULL;
  TRY(ALLOCATE(2 * room, &x));
  int kept = 0;
  int code = keep_rising(surface, x, x + room, &kept);
  if (code == 0) code = curve_through(kept, x, x + room, curve);
  free(x);
  return code;
}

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

// A row of zero size at the same x as its neighbour only closes a base, and is dropped.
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
            "the wider end comes first, so it is taken for the base and the body is reversed");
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
        "%s, line %d: between nose and tail, a 3D body's span and thickness must be positive; "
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

// Unscaled, unless a chord is given. On failure too, the body must be destroyed.
static int cross_sections_body(Coordinates *table, double chord, MarchBody *body,
                               char notes[NOTES_SIZE]) {
  put_nose_first(table, notes);
  const long room = table->points.count + 1;
  double *values = NULL;
  TRY(ALLOCATE(3 * room, &values));
  CrossSections sections = {0, values, values + room, values + 2 * room};
  int code = gather_sections(table, &sections, notes);
  if (code == 0) code = check_chord(table->path, chord, sections.x[sections.count - 1]);
  if (code == 0) code = body_of_sections(&sections, chord, body);
  body->metres = table->metres * (chord > 0 ? chord : 1);
  free(values);
  return code;
}

static int check_nose(const char *path, const MarchBody *body) {
  for (int which = 0; which < 2; which++)
    if (!(curve_at(march_body_curve(body, which), 0, LOOK_AHEAD).slope > 0))
      return FAILURE(ERROR_INPUT, "%s: the nose is a cusp; it must begin as a cone does", path);
  return 0;
}

// Behind a round nose the height grows as the square root of x; behind Haack's, as x^(3/4).
static const double round_power = 0.6;

static double growth_power(Point from, Point to) {
  return log(cimag(to) / cimag(from)) / log(creal(to) / creal(from));
}

static bool nose_is_round(const Curve *curve) {
  if (curve->count < 6) return false;
  const Knot *at = curve->knots;
  for (int k = 1; k < 3; k++)
    if (!(at[k].y > 0 && at[k + 1].y > at[k].y &&
          growth_power(point(at[k].x, at[k].y), point(at[k + 1].x, at[k + 1].y)) < round_power))
      return false;
  return at[1].x < 0.1 * at[curve->count - 1].x;
}

static int body_of_section(Coordinates *shape, double chord, MarchBody *body, char *notes) {
  Section section;
  int code = section_from(shape, chord, &section, notes);
  if (code == 0 && base_is_round_edge(&section)) {
    square_off(&section);
    notes_add(notes, "the round trailing edge is taken for a base, at free-stream pressure");
  }
  const PointList *points = &section.points;
  const int nose = foremost_point(points);
  if (code == 0)
    *body = (MarchBody){
        .section = section.one_sided ? SECTION_SYMMETRIC : SECTION_CAMBERED,
        .length = fmax(points_box(points->at, points->count).x_max,
                       points_box(section.base.at, section.base.count).x_max),
        .chord = 1,
        .metres = section.metres,
        .moment_offset = {creal(section.quarter_chord) - 0.25, cimag(section.quarter_chord)}};
  if (code == 0)
    code = surface_curve(&(Surface){shape->path, points, nose, points->count - 1, 1, false},
                         &body->curves[UPPER]);
  if (code == 0)
    code = surface_curve(&(Surface){shape->path, points, nose, 0, -1, false}, &body->curves[LOWER]);
  section_release(&section);
  return code;
}

// A Haack or power-law nose is vertical at its very tip, so the finer its points, the steeper it
// begins. Such a tip bears almost no force, and becomes a cone. A round one is left to be refused.
static void sharpen_tip(PointList *meridian, char *notes) {
  const Point *at = meridian->at;
  const Box box = points_box(at, meridian->count);
  int end = 1;
  while (end + 1 < meridian->count && creal(at[end + 1]) <= 0.0101 * box.x_max &&
         cimag(at[end + 1]) <= 0.07 * box.y_max)
    end++;
  if (end == 1 || creal(at[1]) == 0 || carg(at[1]) < M_PI / 6) return;
  if (!(growth_power(at[1], at[2]) > round_power && growth_power(at[1], at[end]) < 0.9)) return;
  notes_add(notes, "the tip steepens without limit, so up to x = %.2g it is marched as a cone",
            creal(at[end]));
  for (int k = end; k < meridian->count; k++) {
    meridian->at[k - end + 1] = at[k];
    meridian->line[k - end + 1] = meridian->line[k];
  }
  meridian->count -= end - 1;
}

static int body_of_revolution(const Coordinates *shape, double chord, MarchBody *body,
                              char *notes) {
  Profile profile;
  int code = profile_from(shape, chord, &profile, notes);
  if (code == 0) sharpen_tip(&profile.points, notes);
  const int last = profile.points.count - 1;
  if (code == 0) {
    *body = (MarchBody){.section = SECTION_CIRCULAR,
                        .length = creal(profile.points.at[last]),
                        .chord = 1,
                        .metres = profile.metres};
    code = surface_curve(&(Surface){shape->path, &profile.points, 0, last, 1, true},
                         &body->curves[UPPER]);
  }
  profile_release(&profile);
  TRY(code);
  // In air, no cone of 60 degrees has an attached shock at any Mach number.
  if (curve_at(&body->curves[UPPER], 0, LOOK_AHEAD).slope < sqrt(3)) return 0;
  return FAILURE(ERROR_INPUT,
                 "%s: the nose is blunt, so the flow behind its shock is subsonic and cannot be "
                 "marched; use `ogive solve -axisymmetric`",
                 shape->path);
}

// One surface that ends below its nose is a wall, with the flow above it.
static bool is_wall(const Coordinates *shape) {
  const Point *at = shape->points.at;
  const Point across = at[shape->points.count - 1] - at[0],
              reach = creal(across) > 0 ? across : -across;
  return shape->one_sided && !shape->mirrored && creal(reach) > 1e-30 && creal(reach) < 1e30 &&
         cimag(reach) < -COARSEST_ROUNDING * creal(reach);
}

static int body_of_wall(Coordinates *shape, double chord, MarchBody *body, char *notes) {
  PointList *points = &shape->points;
  const int last = points->count - 1;
  if (creal(points->at[0]) > creal(points->at[last])) points_reverse(points, 0, points->count);
  const Point nose = points->at[0];
  const double extent = creal(points->at[last] - nose), scale = chord > 0 ? chord : extent;
  TRY(check_chord(shape->path, chord, extent));
  for (int k = 0; k <= last; k++) points->at[k] = (points->at[k] - nose) / scale;
  *body = (MarchBody){.section = SECTION_WALL,
                      .length = extent / scale,
                      .chord = 1,
                      .metres = shape->metres * scale};
  notes_add(notes, "the surface ends below its nose, so it is one wall with the flow above it; a "
                   "body of revolution takes -axisymmetric");
  if (scale != 1) notes_add(notes, "scaled its length from %.6g to 1", scale);
  return surface_curve(&(Surface){shape->path, points, 0, last, 1, false}, &body->curves[UPPER]);
}

static int body_of(Coordinates *shape, BodyFile file, MarchBody *body, char *notes) {
  if (shape->half_thickness.count > 0) return cross_sections_body(shape, file.chord, body, notes);
  if (file.axisymmetric || shape->radial) return body_of_revolution(shape, file.chord, body, notes);
  if (is_wall(shape)) return body_of_wall(shape, file.chord, body, notes);
  return body_of_section(shape, file.chord, body, notes);
}

int march_body_read(BodyFile file, MarchBody *body, char notes[NOTES_SIZE]) {
  *body = (MarchBody){0};
  Coordinates shape;
  int code =
      coordinates_read(file.path, file.axisymmetric ? USE_REVOLVED : USE_MARCHED, &shape, notes);
  if (code == 0) code = body_of(&shape, file, body, notes);
  coordinates_release(&shape);
  TRY(code);
  if (nose_is_round(march_body_curve(body, 0)) || nose_is_round(march_body_curve(body, 1)))
    notes_add(notes,
              "warning: the nose looks round, and a round nose's shock is detached; a march "
              "takes it as sharp, where `ogive solve%s` would not",
              body->section == SECTION_CIRCULAR ? " -axisymmetric" : "");
  body->default_end = body->length;
  if (march_body_is_2d(body)) return 0;
  march_body_end_short(body);
  return check_nose(file.path, body);
}
