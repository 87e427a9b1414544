#include "geometry/section/tail.h"

#include "base/error.h"
#include "exact/relations.h"

enum { TAIL_SAMPLES = 256 };

// Over enough of the wall that the rounding of its points does not show.
static Point leaving_direction(const Outline *outline, int end) {
  const Point *at = outline->points.at;
  const int step = end == 0 ? 1 : -1;
  int k = end + step;
  while (k != outline->nose && !outline->corner[k] && distance(at[k], at[end]) < 0.003) k += step;
  return unit(at[end] - at[k]);
}

// Each side runs straight on if that closes it soon enough, and otherwise turns inward: a turn
// outward would send a shock forward. A longer tail turns less, but takes cells from the body.
static Point tail_tip(Point lower, Point upper, Point below, Point above) {
  const Point normal = unit(lower - upper) * I;
  const double lean = (angle_between(normal, below) + angle_between(normal, above)) / 2;
  const Point aft = normal * cexp(I * fmax(-M_PI / 4, fmin(lean, M_PI / 4)));
  const double half = cross(aft, upper - lower) / 2;
  const double taper = atan2(half, fmax(0.03, fmin(8 * half, 0.5 + 2 * half)));
  const Point up = aft * cexp(I * fmax(angle_between(aft, below), taper));
  const Point down = aft * cexp(I * fmin(angle_between(aft, above), -taper));
  const double reach = cross(upper - lower, down) / cross(up, down);
  const bool sound = reach > 0 && dot(lower + reach * up - upper, down) > 0;
  return sound ? lower + reach * up : (lower + upper) / 2 + normal * distance(lower, upper);
}

static Point along_tail(Point from, Point to, int sample) {
  return from + (to - from) * ((1 - cos(M_PI * sample / TAIL_SAMPLES)) / 2);
}

int tail_add(Outline *outline) {
  const PointList *points = &outline->points;
  const int last = points->count - 1;
  const Point lower = points->at[0], upper = points->at[last];
  const Point below = leaving_direction(outline, 0), above = leaving_direction(outline, last);
  Point tip = tail_tip(lower, upper, below, above);
  if (outline->symmetric) tip = creal(tip);
  const double length = distance(tip, (lower + upper) / 2);
  // Where the tail is short, the cells are too small for their places to matter.
  outline->corner[0] = length > 0.02 && fabs(angle_between(below, tip - lower)) > to_radians(1);
  outline->corner[last] = length > 0.02 && fabs(angle_between(above, tip - upper)) > to_radians(1);

  Outline whole;
  const int code = outline_reserve(outline, points->count + 2 * TAIL_SAMPLES, &whole);
  if (code == 0) {
    for (int k = 0; k < TAIL_SAMPLES; k++) outline_add(&whole, along_tail(tip, lower, k), 0, false);
    for (int k = 0; k <= last; k++)
      outline_add(&whole, points->at[k], points->line[k], outline->corner[k]);
    for (int k = TAIL_SAMPLES - 1; k >= 0; k--)
      outline_add(&whole, along_tail(tip, upper, k), 0, false);
    whole.nose += TAIL_SAMPLES;
    whole.base.length = length;
  }
  outline_release(outline);
  *outline = whole;
  return code;
}
