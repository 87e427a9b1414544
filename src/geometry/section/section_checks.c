#include "geometry/section/section_checks.h"

#include "base/error.h"
#include "geometry/polyline.h"
#include "geometry/section/corners.h"

// A point that sticks out between neighbours that bend back to meet it is a typing error.
int check_spikes(const char *path, const PointList *loop, char notes[NOTES_SIZE]) {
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
  if (highest > 0.01 && loop->count >= 2 * POLYGON_POINTS) // fewer may be a polygon with a waist
    return FAILURE(ERROR_INPUT,
                   "%s, %s: this point stands %.2g%% of the chord off the line of its neighbours; "
                   "correct the typing error or remove the point",
                   path, source_of(loop->line[worst]).text, 100 * highest);
  notes_add(notes,
            "warning: the point at %s stands %.2g%% of the chord off its neighbours; check it for "
            "a typing error",
            source_of(loop->line[worst]).text, 100 * highest);
  return 0;
}

// Two sharp turns in a row, one each way, may be a real step, but are more often a mistyped x. Many
// such turns are noise, which is smoothed later.
void check_steps(const PointList *loop, char notes[NOTES_SIZE]) {
  int steps = 0;
  int worst = -1;
  double highest = 0.002;
  for (int k = 0; k + 1 < loop->count && loop->count >= 12; k++) {
    const double first = loop_turn(loop, k);
    const double second = loop_turn(loop, k + 1);
    if (first * second > 0 || fmin(fabs(first), fabs(second)) < 0.7) continue;
    steps++;
    if (distance(loop->at[k], loop->at[k + 1]) > highest) worst = k;
    highest = fmax(highest, distance(loop->at[k], loop->at[k + 1]));
  }
  if (worst >= 0 && steps <= 4)
    notes_add(notes,
              "warning: the outline has a step, %.2g%% of the chord high, at %s; check it for a "
              "typing error",
              100 * highest, source_of_pair(loop->line[worst], loop->line[worst + 1]).text);
}

// A file may leave out the point that closes its loop, but not a stretch of the surface.
int check_ends_meet(const char *path, const PointList *loop, char notes[NOTES_SIZE]) {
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
                   "%s, %s: the %s surface stops at x = %.3f of the chord, and leaves the "
                   "section open by %.3f; add the missing points",
                   path, source_of(loop->line[end]).text,
                   (loop_area(loop) > 0) == (creal(gap) > 0) ? "lower" : "upper",
                   creal(loop->at[end]), fabs(creal(gap)));
  notes_add(
      notes,
      "%sthe outline stops %.2g%% of the chord short at %s, and is closed with a straight line",
      warning_if(fabs(creal(gap)) > 0.01), 100 * fabs(creal(gap)), source_of(loop->line[end]).text);
  return 0;
}

// One circuit of a section covers two chords along x.
int check_one_lap(const char *path, const PointList *loop) {
  double forward = 0;
  int longest = 0;
  for (int k = 0; k < loop->count; k++)
    forward += fabs(creal(loop_point(loop, k + 1) - loop->at[k]));
  if (forward < 2.1) return 0;
  // Report the longest step that doubles back at both its ends.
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
    return FAILURE(
        ERROR_INPUT,
        "%s, %s: x doubles back here; correct the value, or put the points in order around one "
        "section",
        path,
        source_of_pair(loop->line[(longest + loop->count - 1) % loop->count], loop->line[longest])
            .text);
  if (forward < 3) return 0;
  return FAILURE(ERROR_INPUT,
                 "%s: the points between %s run along the chord %.0f times, as more than one "
                 "section would; keep one, in order around it",
                 path, source_of_pair(loop->line[0], loop->line[loop->count - 1]).text, forward);
}

int check_thickness(const char *path, const PointList *points, char notes[NOTES_SIZE]) {
  int worst = 0;
  double overlap = 0;
  SurfaceWalk walk = surface_walk(points);
  for (double thickness = 0; surface_walk_next(&walk, &thickness);) {
    if (-thickness > overlap) worst = walk.at;
    overlap = fmax(overlap, -thickness);
  }
  if (overlap > 0.002)
    return FAILURE(ERROR_INPUT,
                   "%s, %s: the surfaces cross, by %.2g%% of the chord at x = %.3g; correct the "
                   "sign or the order of the points",
                   path, source_of(points->line[worst]).text, 100 * overlap,
                   creal(points->at[worst]));
  if (overlap > 1e-9)
    notes_add(notes, "%sthe surfaces cross by %.1e of the chord at %s, and are separated",
              warning_if(overlap > 5e-4), overlap, source_of(points->line[worst]).text);
  return 0;
}
