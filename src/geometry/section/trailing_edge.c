#include "geometry/section/trailing_edge.h"

#include "base/error.h"
#include "exact/relations.h"
#include "geometry/polyline.h"
#include "physics/constants.h"

double base_width(const PointList *points) {
  return distance(points->at[0], points->at[points->count - 1]);
}

static Point base_normal(const PointList *points) {
  return unit(points->at[0] - points->at[points->count - 1]) * I;
}

// How far the base bulges behind the line between its ends.
static double base_depth(const Section *section) {
  const Point aft = base_normal(&section->points);
  double depth = 0;
  for (int k = 0; k < section->base.count; k++)
    depth = fmax(depth, dot(section->base.at[k] - section->points.at[0], aft));
  return depth;
}

bool base_is_flat(const Section *section) {
  return base_depth(section) <= 0.02 * base_width(&section->points);
}

// The first point from `end` forward at which the wall runs within 15 degrees of `aft`.
static Point shoulder(const PointList *points, int end, Point aft) {
  const int step = end == 0 ? 1 : -1, nose = foremost_point(points);
  int k = end;
  while (k != nose &&
         fabs(angle_between(aft, points->at[k] - points->at[k + step])) > to_radians(15))
    k += step;
  return points->at[k];
}

// Behind such shoulders a half circle is 0.38 as deep as it is wide, and a slender ellipse 0.9.
static bool base_is_cap(const Section *section) {
  const PointList *points = &section->points;
  const Point aft = base_normal(points);
  const Point lower = shoulder(points, 0, aft), upper = shoulder(points, points->count - 1, aft);
  const double depth = dot(points->at[0] - (lower + upper) / 2, aft) + base_depth(section);
  return depth < fmin(0.1, 0.6 * distance(lower, upper));
}

bool base_is_thin(const Section *section) {
  const PointList *points = &section->points;
  const double width = base_width(points);
  const double rear = fmax(points_box(points->at, points->count).x_max,
                           points_box(section->base.at, section->base.count).x_max);
  if (width > 0.004 && width > 3 * thickness_at(points, rear - width))
    return false; // a Gurney flap
  double place = 0;
  const double widest = fmax(0.03, greatest_thickness(points, &place) / 5);
  if (base_is_flat(section) ||
      thickness_at(points, 0.9 * rear) < 0.75 * thickness_at(points, 0.1 * rear))
    return width <= widest;
  // An ellipse's tail is as round as its nose, however thin.
  const int nose = nose_point(points);
  const double nose_radius = 2 * distance(end_focus(points, nose), points->at[nose]);
  const double tail_radius = width * width / (8 * base_depth(section)); // from an arc's sagitta
  return width <= (tail_radius < 0.7 * nose_radius || base_is_cap(section) ? 0.03 : 0.01);
}

bool base_is_round_edge(const Section *section) {
  return !base_is_flat(section) && (base_is_thin(section) || base_is_cap(section));
}

double base_opening(const Section *section, EdgeRequest request) {
  if (request.choice != EDGE_AUTO || !base_is_thin(section)) return 1;
  const double t = fmax(0, fmin((request.mach - 1) / (constants.base_open_mach - 1), 1));
  return t * t * (3 - 2 * t);
}

BaseTreatment base_treatment(const Section *section, EdgeRequest request) {
  const PointList *points = &section->points;
  const double width = base_width(points);
  if (width == 0) return BASE_NONE;
  // A gap that is only the file's rounding, or that lies between crossed ends, is not a base.
  const int last = points->count - 1;
  const Point aft =
      unit(points->at[0] - points->at[1]) + unit(points->at[last] - points->at[last - 1]);
  const bool slight = width < 2e-4 || (width < 0.004 && dot(base_normal(points), unit(aft)) < 0.5);
  if (request.choice == EDGE_CLOSE || slight) return BASE_CLOSED;
  if (request.viscous) return BASE_WALL;
  // A map cannot resolve the tail behind a narrower opening.
  if (base_opening(section, request) * width < 1e-7) return BASE_CLOSED;
  const bool has_tail = request.mach > 1 && (base_is_flat(section) || base_is_round_edge(section));
  return has_tail ? BASE_OPEN : BASE_WALL;
}

void square_off(Section *section) {
  PointList *points = &section->points;
  const double width = base_width(points);
  const Point aft = base_normal(points);
  const double depth = base_depth(section);
  if (!(depth > 0.05 * width && creal(aft) > 0)) return; // flat, or the ends have crossed
  const double tip = dot(points->at[0], aft) + depth;
  for (int side = 0; side < 2; side++) {
    int last = points->count - 1;
    const int nose = foremost_point(points);
    while (last > nose + 1 && tip - dot(points->at[last], aft) < width &&
           tip - dot(points->at[last - 1], aft) < 4 * width)
      last--;
    const Point along = points->at[last] - points->at[last - 1];
    if (dot(unit(along), aft) > 0.5)
      points->at[last] += along * ((tip - dot(points->at[last], aft)) / dot(along, aft));
    points->count = last + 1;
    points_reverse(points, 0, points->count);
  }
}

double closing_length(double gap) { return fmin(fmax(40 * gap, 0.01), 0.5); }

// The shift fades as a cube, so that slope and curvature stay continuous where it ends.
void close_base(Outline *outline, double opening) {
  const double length = closing_length(outline->base.width);
  Point *at = outline->points.at;
  const int last = outline->points.count - 1;
  const Point ends[] = {at[0], at[last]};
  const Point middle = (ends[0] + ends[1]) / 2;
  for (int k = 0; k <= last; k++) {
    const Point end = ends[k > outline->nose];
    const double blend = fmax(0, 1 - distance(at[k], end) / length);
    at[k] += (middle - end) * ((1 - opening) * blend * blend * blend);
  }
  if (opening == 0) at[0] = at[last] = middle;
}

enum { TAIL_SAMPLES = 256 };

// The wall's direction at an end, measured over a length on which rounding does not matter.
static Point leaving_direction(const Outline *outline, int end) {
  const Point *at = outline->points.at;
  const int step = end == 0 ? 1 : -1;
  int k = end + step;
  while (k != outline->nose && !outline->corner[k] && distance(at[k], at[end]) < 0.003) k += step;
  return unit(at[end] - at[k]);
}

// Each side runs straight on if that closes it soon enough, and otherwise turns inward: a turn
// outward would send a shock forward. A longer tail turns less, but takes cells from the body.
// The tail shrinks with the base's `opening`.
static Point tail_tip(Point lower, Point upper, Point below, Point above, double opening) {
  const Point normal = unit(lower - upper) * I;
  const double lean = (angle_between(normal, below) + angle_between(normal, above)) / 2;
  const Point aft = normal * cexp(I * fmax(-M_PI / 4, fmin(lean, M_PI / 4)));
  const double half = cross(aft, upper - lower) / 2;
  const double taper = atan2(half, fmax(0.03 * opening, fmin(8 * half, 0.5 + 2 * half)));
  const Point up = aft * cexp(I * fmax(angle_between(aft, below), taper));
  const Point down = aft * cexp(I * fmin(angle_between(aft, above), -taper));
  const double reach = cross(upper - lower, down) / cross(up, down);
  const bool valid = reach > 0 && dot(lower + reach * up - upper, down) > 0;
  return valid ? lower + reach * up : (lower + upper) / 2 + normal * distance(lower, upper);
}

static Point along_tail(Point from, Point to, int sample) {
  return from + (to - from) * ((1 - cos(M_PI * sample / TAIL_SAMPLES)) / 2);
}

int tail_add(Outline *outline) {
  const PointList *points = &outline->points;
  const int last = points->count - 1;
  const Point lower = points->at[0], upper = points->at[last];
  const Point below = leaving_direction(outline, 0), above = leaving_direction(outline, last);
  const double opening = fmin(distance(lower, upper) / outline->base.width, 1);
  Point tip = tail_tip(lower, upper, below, above, opening);
  if (outline->symmetric) tip = creal(tip);
  const double length = distance(tip, (lower + upper) / 2);
  // On a short tail, the cells are too small for the positions of the corners to matter.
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
