#include "run/march/hinge.h"

static Point wall_point(const Curve *curve, double x) {
  return point(x, curve_at(curve, x, LOOK_AHEAD).y);
}

// As if the side were the upper one.
static double side_moment(const MarchRun *self, int which) {
  const Curve *curve = march_body_curve(&self->body, which);
  const Flap *flap = &self->flap;
  const Point hinge = which == UPPER ? flap->hinge : conj(flap->hinge);
  const long lines = march_lines(self->march).total;
  double sum = 0;
  for (long k = 1; k < self->record.walls; k++) {
    const MarchPoint *after = &self->record.wall[k * lines + which % lines],
                     *before = after - lines;
    const double from = fmax(before->x, creal(flap->knees[which == UPPER]));
    const double to = fmin(after->x, curve_end(curve));
    if (to <= from) continue;
    // At a corner, the wall holds the flow behind it.
    const bool at_corner = after->x == march_body_next_corner(&self->body, before->x);
    const double pressure = at_corner ? before->pressure : (before->pressure + after->pressure) / 2;
    sum += (pressure - 1 / self->settings.gamma) *
           hinge_moment_arm(hinge, wall_point(curve, from), wall_point(curve, to));
  }
  return sum;
}

double march_hinge_moment(const MarchRun *self) {
  const double dynamic_pressure = 0.5 * self->settings.mach * self->settings.mach;
  return (side_moment(self, UPPER) - side_moment(self, LOWER)) / dynamic_pressure;
}
