#include "formats/body/section_file.h"

#include "base/error.h"
#include "geometry/section/corners.h"
#include "geometry/section/section.h"
#include "geometry/section/section_checks.h"

// The mean height of the foremost points.
static double nose_height(const PointList *points, Box box) {
  double low = INFINITY;
  double high = -INFINITY;
  for (int k = 0; k < points->count; k++) {
    if (creal(points->at[k]) > box.x_min + 1e-12 * (box.x_max - box.x_min)) continue;
    low = fmin(low, cimag(points->at[k]));
    high = fmax(high, cimag(points->at[k]));
  }
  return (low + high) / 2;
}

static int scale_to_unit_chord(const char *path, PointList *points, Section *section,
                               char notes[NOTES_SIZE]) {
  const Box box = points_box(points->at, points->count);
  const double chord = section->chord = box.x_max - box.x_min;
  if (!(chord > 1e-30 && chord < 1e30))
    return FAILURE(ERROR_INPUT, "%s: the points span %g in x, which cannot be a section's chord",
                   path, chord);
  if (!(box.y_max - box.y_min < 3 * chord))
    return FAILURE(
        ERROR_INPUT,
        "%s: the section is %.3g times as tall as it is long; x, along the free stream, must "
        "be the first column, and in the same units as y; a body of revolution takes -axisymmetric",
        path, (box.y_max - box.y_min) / chord);
  // A single surface starts on its axis, even where its nose is flat.
  const Point first = points->at[0];
  const Point last = points->at[points->count - 1];
  const double axis = cimag(creal(first) < creal(last) ? first : last);
  const Point nose = point(box.x_min, section->one_sided ? axis : nose_height(points, box));
  for (int k = 0; k < points->count; k++) points->at[k] = (points->at[k] - nose) / chord;
  section->origin = -nose / chord;
  if (nose != 0)
    notes_add(notes, "moved the nose from (%.7g, %.7g) to the origin", creal(nose), cimag(nose));
  return 0;
}

static int add_mirror_image(const char *path, PointList *points) {
  if (creal(points->at[0]) < 0.5) points_reverse(points, 0, points->count);
  const Box box = points_box(points->at, points->count);
  if (box.y_min < -1e-3 && box.y_max > 1e-3)
    return FAILURE(ERROR_INPUT,
                   "%s: x runs one way only, and y lies on both sides of the nose; list the points "
                   "round the section, or one surface after the other",
                   path);
  // The reader leaves room for this.
  for (int k = points->count - 2; k >= 0; k--)
    points_add(points, conj(points->at[k]), points->line[k]);
  return 0;
}

// Returns whether the loop's last point repeated its first.
static bool drop_repeats(PointList *loop) {
  const double same = 1e-9;
  int kept = 1;
  for (int k = 1; k < loop->count; k++) {
    if (distance(loop->at[k], loop->at[kept - 1]) <= same) continue;
    loop->at[kept] = loop->at[k];
    loop->line[kept++] = loop->line[k];
  }
  // Ends that differ only in the last digit of x are one point too.
  const Point gap = loop->at[kept - 1] - loop->at[0];
  const double slack = kept > 1 ? fmin(2e-4, 0.1 * distance(loop->at[1], loop->at[0])) : 0;
  const bool closed = kept > 1 && fabs(creal(gap)) <= fmax(same, slack) &&
                      fabs(cimag(gap)) <= fmax(same, fabs(creal(gap)));
  if (closed && creal(gap) > 0) loop->at[0] = loop->at[kept - 1];
  loop->count = kept - closed;
  return closed;
}

// Takes out a point that the outline goes a short way across to, and comes straight back from.
static void drop_needles(PointList *loop, char notes[NOTES_SIZE]) {
  int kept = 0;
  for (int k = 0; k < loop->count; k++) {
    if (kept >= 2 && k + 2 < loop->count && loop->at[k + 1] == loop->at[kept - 1] &&
        distance(loop->at[k], loop->at[k + 1]) < 0.002 &&
        fabs(cimag(loop->at[k] - loop->at[k + 1])) > fabs(creal(loop->at[k] - loop->at[k + 1]))) {
      notes_add(notes, "the outline turns straight back at %s, which is left out",
                source_of(loop->line[k++]).text);
      continue;
    }
    loop->at[kept] = loop->at[k];
    loop->line[kept++] = loop->line[k];
  }
  loop->count = kept;
}

static int make_loop(const char *path, bool said_closed, Section *section, char notes[NOTES_SIZE]) {
  PointList *points = &section->points;
  TRY(scale_to_unit_chord(path, points, section, notes));
  if (section->one_sided) TRY(add_mirror_image(path, points));
  const bool closed = drop_repeats(points) || said_closed;
  if (points->count < 3)
    return FAILURE(ERROR_INPUT, "%s holds only %d distinct points; a section needs at least 3",
                   path, points->count);
  drop_needles(points, notes);
  TRY(drop_interpolated_points(points, notes));
  TRY(check_one_lap(path, points));
  if (!closed) TRY(check_ends_meet(path, points, notes));
  TRY(check_spikes(path, points, notes));
  check_steps(points, notes);
  if (loop_area(points) > 0) points_reverse(points, 0, points->count);
  return 0;
}

int section_from(Coordinates *shape, double chord, Section *section, char notes[NOTES_SIZE]) {
  *section = (Section){.points = shape->points, .one_sided = shape->one_sided};
  shape->points = (PointList){0};
  TRY(make_loop(shape->path, shape->closed, section, notes));
  TRY(section_cut_open(section));
  TRY(check_thickness(shape->path, &section->points, notes));
  TRY(check_chord(shape->path, chord, section->chord));
  section_set_chord(section, chord, notes);
  section->metres = shape->metres * section->chord;
  return 0;
}

static int check_is_section(const Coordinates *shape) {
  const PointList *points = &shape->points;
  if (shape->half_thickness.count > 0)
    return FAILURE(ERROR_INPUT,
                   "%s holds the cross-sections of a 3D body; use `ogive march`, or "
                   "-axisymmetric if they are circles",
                   shape->path);
  if (shape->radial)
    return FAILURE(ERROR_INPUT,
                   "%s gives a radius or a diameter; add -axisymmetric for a body of revolution, "
                   "or call the column y for a section",
                   shape->path);
  if (shape->one_sided && !shape->mirrored)
    return FAILURE(ERROR_INPUT,
                   "%s holds one surface only, ending on %s; add the other for a section, or "
                   "-axisymmetric for a body of revolution",
                   shape->path, source_of(points->line[points->count - 1]).text);
  return 0;
}

int section_read(const char *path, double chord, Section *section, char notes[NOTES_SIZE]) {
  *section = (Section){0};
  Coordinates shape;
  int code = coordinates_read(path, USE_PLANAR, &shape, notes);
  if (code == 0) code = check_is_section(&shape);
  if (code == 0) code = section_from(&shape, chord, section, notes);
  coordinates_release(&shape);
  return code;
}
