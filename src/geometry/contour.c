#include "geometry/contour.h"

#include "base/error.h"
#include "geometry/coordinates.h"
#include "geometry/plot3d_grid.h"
#include "geometry/polyline.h"

static int read_coordinates(const Plot3dFile *file, PointList *points, bool *one_sided,
                            char notes[NOTES_SIZE]) {
  Text text;
  TRY(text_decode(file->path, file->bytes, file->size, &text));
  Rows rows;
  int code = rows_parse(file->path, text, &rows);
  if (code == 0) code = coordinates_parse(&rows, points, one_sided, notes);
  rows_release(&rows);
  return code;
}

static int read_points(const char *path, Plot3dFile *file, PointList *points, bool *one_sided,
                       char notes[NOTES_SIZE]) {
  TRY(plot3d_open(path, file));
  const int code = plot3d_identify(file);
  if (code == 0 && file->extent[0] * (double)file->extent[1] * file->extent[2] >= 12)
    return plot3d_wall(file, points, notes);
  if (code != 0 && (file->recognised || code != ERROR_INPUT)) return code;
  if (file->size > TABLE_MAX_BYTES)
    return FAILURE(ERROR_INPUT, "%s is over the limit of %d MiB for a coordinate file", path,
                   TABLE_MAX_BYTES >> 20);
  return read_coordinates(file, points, one_sided, notes);
}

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

static int scale_to_unit_chord(const char *path, PointList *points, Contour *contour,
                               char notes[NOTES_SIZE]) {
  const Box box = points_box(points->at, points->count);
  const double chord = contour->chord = box.x_max - box.x_min;
  if (!(chord > 1e-30 && chord < 1e30))
    return FAILURE(ERROR_INPUT, "%s: the points span %g in x, which cannot be a section's chord",
                   path, chord);
  if (!(box.y_max - box.y_min < 3 * chord))
    return FAILURE(ERROR_INPUT,
                   "%s: the section is %.3g times as tall as it is long; x, along the stream, must "
                   "be the first column, and in the same units as y",
                   path, (box.y_max - box.y_min) / chord);
  // A single surface starts on its axis, even where its nose is flat.
  const Point first = points->at[0];
  const Point last = points->at[points->count - 1];
  const double axis = cimag(creal(first) < creal(last) ? first : last);
  const Point nose = point(box.x_min, contour->one_sided ? axis : nose_height(points, box));
  for (int k = 0; k < points->count; k++) points->at[k] = (points->at[k] - nose) / chord;
  if (chord != 1 || nose != 0)
    notes_add(notes,
              "moved the nose from (%.6g, %.6g) to the origin and scaled the chord from %.6g to 1",
              creal(nose), cimag(nose), chord);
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

// A point that sticks out between neighbours that bend back to meet it is a typing error.
static int check_spikes(const char *path, const PointList *loop, char notes[NOTES_SIZE]) {
  int worst = -1;
  double highest = 0.004;
  for (int k = 0; k < loop->count && loop->count >= 12; k++) {
    const double turn = loop_turn(loop, k);
    const double before = loop_turn(loop, k - 1) / turn;
    const double after = loop_turn(loop, k + 1) / turn;
    if (fabs(turn) < 0.25 || !(before < -0.1 && after < -0.1 && before + after < -0.6)) continue;
    const Point from = loop_point(loop, k - 1);
    const double height = fabs(cross(unit(loop_point(loop, k + 1) - from), loop->at[k] - from));
    if (height > highest) worst = k;
    highest = fmax(highest, height);
  }
  if (worst < 0) return 0;
  if (highest > 0.01)
    return FAILURE(ERROR_INPUT,
                   "%s, line %d: this point stands %.2g%% of the chord off the line of its "
                   "neighbours; mend the typing error or remove the point",
                   path, loop->line[worst], 100 * highest);
  notes_add(notes, "warning: the point on line %d stands %.2g%% of the chord off its neighbours",
            loop->line[worst], 100 * highest);
  return 0;
}

// A file may leave out the point that closes its loop, but not a stretch of the surface.
static int check_ends_meet(const char *path, const PointList *loop, char notes[NOTES_SIZE]) {
  const int last = loop->count - 1;
  const Point gap = loop->at[0] - loop->at[last];
  if (fabs(creal(gap)) <= fabs(cimag(gap))) return 0;
  const double step = fmax(fabs(creal(loop->at[1] - loop->at[0])),
                           fabs(creal(loop->at[last] - loop->at[last - 1])));
  const bool first_is_short = fabs(creal(loop->at[0]) - 0.5) < fabs(creal(loop->at[last]) - 0.5);
  const int end = first_is_short ? 0 : last;
  const double allowed = loop->count <= 8 ? 1 : fmax(0.02, fmin(1.5 * step, 0.06));
  if (fabs(creal(gap)) > allowed)
    return FAILURE(ERROR_INPUT,
                   "%s, line %d: the %s surface stops at x = %.3f of the chord, and leaves the "
                   "section open by %.3f; add the missing points",
                   path, loop->line[end],
                   (loop_area(loop) > 0) == (creal(gap) > 0) ? "lower" : "upper",
                   creal(loop->at[end]), fabs(creal(gap)));
  notes_add(notes,
            "warning: the outline stops %.2g%% of the chord short at line %d, and is joined up",
            100 * fabs(creal(gap)), loop->line[end]);
  return 0;
}

// Once round a section is two chords along x.
static int check_one_lap(const char *path, const PointList *loop) {
  double forward = 0;
  int longest = 0;
  for (int k = 0; k < loop->count; k++)
    forward += fabs(creal(loop_point(loop, k + 1) - loop->at[k]));
  if (forward < 2.1) return 0;
  // Blame the longest step that doubles back at both its ends.
  double length = 0;
  for (int k = 0; k < loop->count; k++) {
    const double step = creal(loop->at[k] - loop_point(loop, k - 1));
    if (step * creal(loop_point(loop, k + 1) - loop->at[k]) >= 0 ||
        step * creal(loop_point(loop, k - 1) - loop_point(loop, k - 2)) >= 0 ||
        fabs(step) <= length)
      continue;
    longest = k;
    length = fabs(step);
  }
  if (length > 0.04)
    return FAILURE(ERROR_INPUT,
                   "%s, lines %d and %d: x doubles back here; mend the value, or put the points in "
                   "order round one section",
                   path, loop->line[(longest + loop->count - 1) % loop->count],
                   loop->line[longest]);
  if (forward < 3) return 0;
  return FAILURE(ERROR_INPUT,
                 "%s: the points, lines %d to %d, run along the chord %.0f times, as more than one "
                 "section would; keep one, in order round it",
                 path, loop->line[0], loop->line[loop->count - 1], forward);
}

static int check_thickness(const char *path, const PointList *points, char notes[NOTES_SIZE]) {
  int worst = 0;
  double overlap = 0;
  SurfaceWalk walk = surface_walk(points);
  for (double thickness = 0; surface_walk_next(&walk, &thickness);) {
    if (-thickness > overlap) worst = walk.at;
    overlap = fmax(overlap, -thickness);
  }
  if (overlap > 0.002)
    return FAILURE(ERROR_INPUT,
                   "%s, line %d: the surfaces cross, by %.2g%% of the chord at x = %.3g; mend the "
                   "sign or the order of the points",
                   path, points->line[worst], 100 * overlap, creal(points->at[worst]));
  if (overlap > 1e-9)
    notes_add(notes, "warning: the surfaces cross by %.1e of the chord at line %d, and are parted",
              overlap, points->line[worst]);
  return 0;
}

static int make_loop(const char *path, Contour *contour, char notes[NOTES_SIZE]) {
  PointList *points = &contour->points;
  TRY(scale_to_unit_chord(path, points, contour, notes));
  if (contour->one_sided) TRY(add_mirror_image(path, points));
  const bool closed = drop_repeats(points) || points->line[0] == 0; // a grid's wall has no lines
  if (points->count < 3)
    return FAILURE(ERROR_INPUT, "%s holds only %d distinct points; a section needs at least 3",
                   path, points->count);
  TRY(check_one_lap(path, points));
  if (!closed) TRY(check_ends_meet(path, points, notes));
  TRY(check_spikes(path, points, notes));
  if (loop_area(points) > 0) points_reverse(points, 0, points->count);
  return 0;
}

int contour_read(const char *path, Contour *contour, char notes[NOTES_SIZE]) {
  *contour = (Contour){0};
  Plot3dFile file;
  const int code = read_points(path, &file, &contour->points, &contour->one_sided, notes);
  plot3d_close(&file);
  TRY(code);
  TRY(make_loop(path, contour, notes));
  TRY(contour_split(contour));
  return check_thickness(path, &contour->points, notes);
}

void contour_release(Contour *contour) {
  points_release(&contour->points);
  points_release(&contour->base);
}
