#include "geometry/section/section.h"

#include "base/error.h"

static const double steep = 55 * M_PI / 180;

// Where the outline, followed from point 0 in `direction`, first comes forward to x.
static Point station(const PointList *loop, int direction, double x) {
  for (int k = 1; k < loop->count; k++) {
    const Point a = loop_point(loop, direction * (k - 1));
    const Point b = loop_point(loop, direction * k);
    if (creal(b) <= x) return a + (b - a) * ((x - creal(a)) / creal(b - a));
  }
  return 0;
}

static Point camber_direction(const PointList *loop) {
  return unit(station(loop, 1, 0.95) + station(loop, -1, 0.95) - station(loop, 1, 0.85) -
              station(loop, -1, 0.85));
}

static int steep_steps(const PointList *loop, int direction, Point aft) {
  int steps = 0;
  for (; steps + 1 < loop->count; steps++) {
    const Point from = loop_point(loop, direction * steps);
    const Point to = loop_point(loop, direction * (steps + 1));
    if (creal(to) < 0.5 || fabs(angle_between(aft, from - to)) < steep) break;
  }
  return steps;
}

// A base lies across the stream and is shallow; a deflected tab is steep too, but deep.
static bool is_base(const PointList *loop, int upper, int lower, Point aft) {
  const Point from = loop_point(loop, -upper);
  const Point across = loop_point(loop, lower) - from;
  if (upper + lower + 2 > loop->count || fabs(dot(across, aft)) > fabs(cross(across, aft)))
    return false;
  // It meets each surface at an angle; a tail that merely curls does not.
  const Point arriving = from - loop_point(loop, -upper - 1);
  const Point leaving = loop_point(loop, lower + 1) - loop_point(loop, lower);
  if (fmin(fabs(angle_between(arriving, across)), fabs(angle_between(across, leaving))) < steep / 2)
    return false;
  for (int k = 1 - upper; k < lower; k++)
    if (fabs(cross(across, loop_point(loop, k) - from)) > 0.6 * dot(across, across)) return false;
  return true;
}

int section_cut_open(Section *section) {
  PointList *loop = &section->points;
  int rear = 0;
  for (int k = 1; k < loop->count; k++) {
    const Point step = loop->at[k] - loop->at[rear];
    if (creal(step) > 0 || (creal(step) == 0 && cimag(step) > 0)) rear = k;
  }
  points_rotate(loop, rear);
  const Point aft = camber_direction(loop);
  int upper = steep_steps(loop, -1, aft);
  int lower = steep_steps(loop, 1, aft);
  if (!is_base(loop, upper, lower, aft)) upper = lower = 0;

  TRY(points_create(upper + lower, &section->base));
  for (int k = 1 - upper; k < lower; k++)
    points_add(&section->base, loop_point(loop, k), loop->line[(k + loop->count) % loop->count]);
  points_rotate(loop, lower);
  loop->count -= section->base.count;
  if (upper + lower == 0) points_add(loop, loop->at[0], loop->line[0]); // lists have one to spare
  return 0;
}

void section_release(Section *section) {
  points_release(&section->points);
  points_release(&section->base);
}
