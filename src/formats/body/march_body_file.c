#include "formats/body/march_body_file.h"

#include "base/error.h"
#include "formats/body/cross_sections.h"
#include "formats/body/profile.h"
#include "formats/body/section_file.h"
#include "formats/body/surface_curve.h"
#include "geometry/polyline.h"
#include "geometry/section/section.h"
#include "geometry/section/trailing_edge.h"

#include <math.h>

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
    notes_add(notes, "the round trailing edge is taken for a base, at the free stream's pressure");
  }
  const PointList *points = &section.points;
  const int nose = foremost_point(points);
  if (code == 0)
    *body = (MarchBody){
        .section = section.one_sided ? SECTION_SYMMETRIC : SECTION_CAMBERED,
        .length = fmax(points_box(points->at, points->count).x_max,
                       points_box(section.base.at, section.base.count).x_max),
        .chord = 1,
        .moment_offset = {creal(section.quarter_chord) - 0.25, cimag(section.quarter_chord)}};
  if (code == 0)
    code = surface_curve(&(Surface){shape->path, points, nose, points->count - 1, 1, false},
                         &body->curves[UPPER]);
  if (code == 0)
    code = surface_curve(&(Surface){shape->path, points, nose, 0, -1, false}, &body->curves[LOWER]);
  section_release(&section);
  return code;
}

// A Haack or power-law nose is upright at its very tip, so the finer its points, the steeper it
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
    *body = (MarchBody){
        .section = SECTION_CIRCULAR, .length = creal(profile.points.at[last]), .chord = 1};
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
  *body = (MarchBody){.section = SECTION_WALL, .length = extent / scale, .chord = 1};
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
