#include "geometry/section/resampling.h"

#include "base/allocate.h"
#include "base/error.h"
#include "exact/relations.h"
#include "geometry/polyline.h"
#include "geometry/section/corners.h"

#include <stdlib.h>

enum { FEWEST_KINKS = 16, FEWEST_CORNERS = 6 };

// Beside a sharp edge, a whole surface would seem straight.
static double slight_turn(const PointList *loop, int k) {
  return fmin(fabs(loop_turn(loop, k)), to_radians(0.5));
}

// The first point after `from` at which the line leaves its heading; rounding turns it far less
// than the kinks at the ends of a straight piece do.
static int next_kink(const PointList *loop, int from) {
  const double turn = slight_turn(loop, from);
  int to = from + 1;
  while (to < loop->count && fabs(loop_turn(loop, to)) < 0.25 * turn) to++;
  return to;
}

// On an arc, the middle point would stand off the line by a quarter of the bend times its length.
static bool lies_straight(const PointList *loop, int from, int to) {
  const Point along = loop_point(loop, to) - loop->at[from];
  const double bend = fmin(slight_turn(loop, from), slight_turn(loop, to));
  for (int k = from + 1; k < to; k++)
    if (fabs(cross(along, loop->at[k] - loop->at[from])) >= 0.1 * bend * dot(along, along))
      return false;
  return to > from + 1;
}

static int count_slight_kinks(const PointList *loop) {
  int kinks = 0;
  for (int from = 0, to = 0; from < loop->count; from = to) {
    to = next_kink(loop, from);
    const double turn = fabs(loop_turn(loop, from));
    if (!lies_straight(loop, from, to)) to = from + 1;
    kinks += to > from + 1 && turn > to_radians(0.5) && turn < to_radians(10);
  }
  return kinks;
}

// Coarsely rounded ordinates make straight pieces too, but their kinks are too slight for corners.
static int count_corners(const PointList *loop, int *corners) {
  bool *corner = NULL;
  TRY(ALLOCATE(loop->count, &corner));
  mark_corners(loop, foremost_point(loop), corner);
  for (int k = 0; k < loop->count; k++) *corners += corner[k];
  free(corner);
  return 0;
}

int drop_interpolated_points(PointList *loop, char notes[NOTES_SIZE]) {
  int corners = 0;
  if (count_slight_kinks(loop) >= FEWEST_KINKS) TRY(count_corners(loop, &corners));
  if (corners < FEWEST_CORNERS) return 0;
  const int count = loop->count;
  for (int from = 0, to = 0; from < count; from = to) {
    to = next_kink(loop, from);
    if (!lies_straight(loop, from, to)) to = from + 1;
    for (int k = from + 1; k < to; k++) loop->line[k] = 0;
  }
  loop->count = 0;
  for (int k = 0; k < count; k++)
    if (loop->line[k] != 0) points_add(loop, loop->at[k], loop->line[k]);
  notes_add(notes, "left out %d points that were interpolated along straight lines",
            count - loop->count);
  return 0;
}
