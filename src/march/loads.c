#include "march/loads.h"

typedef struct {
  double mean, rise;
} StripOrdinate;

static StripOrdinate ordinate_over_strip(const March *march, int which) {
  const Curve *curve = march_body_curve(march->body, which);
  const double from = curve_at(curve, march->last_x, LOOK_AHEAD).y;
  const double to = curve_at(curve, march->progress.x, LOOK_BEHIND).y;
  return (StripOrdinate){(from + to) / 2, to - from};
}

// The planform area of a wing, or the largest cross-section of any other body, up to x = end.
static double reference_area_3d(const MarchBody *body, double end) {
  enum { STRIPS = 2000 };
  double plan = 0, largest = 0;
  for (double x = 0, last_span = 0; x < end;) {
    const double next = fmin(fmin(x + end / STRIPS, march_body_next_corner(body, x)), end);
    const double span = curve_at(march_body_curve(body, HALF_SPAN), next, LOOK_BEHIND).y;
    const double half = curve_at(march_body_curve(body, HALF_THICKNESS), next, LOOK_BEHIND).y;
    plan += (span + last_span) * (next - x);
    largest = fmax(largest, M_PI * span * half);
    last_span = span;
    x = next;
  }
  return body->wing ? plan : largest;
}

int loads_set_references(March *march) {
  const MarchBody *body = march->body;
  const bool is_2d = march_body_is_2d(body);
  double length = isinf(body->length) ? march->settings.end : body->length;
  if (body->chord > 0) length = body->chord;
  const Reference own = {length, is_2d ? length : reference_area_3d(body, march->settings.end),
                         is_2d ? (0.25 + body->moment_offset[0]) * length : 0,
                         body->moment_offset[1] * length};
  return reference_resolve(&march->settings.reference, own, is_2d, &march->reference);
}

// The trapezium rule, unless a corner or the tip makes the strip's pressure `uniform`.
static double strip_cp(const March *march, int line, bool uniform) {
  const double before = march->last_wall[line].pressure;
  const double pressure = uniform ? before : (before + march->wall[line].pressure) / 2;
  return 2 * (pressure - 1 / march->settings.gamma) / (march->settings.mach * march->settings.mach);
}

// A force at `height` above the axis; the moment is about the nose, nose-up positive.
static void add_force(March *march, double axial, double normal, double height) {
  MarchProgress *sum = &march->progress;
  sum->axial += axial;
  sum->normal += normal;
  sum->moment += axial * height - normal * (march->last_x + sum->x) / 2;
}

static void add_sides(March *march, bool uniform) {
  const int sides = march->body->section == SECTION_WALL ? 1 : 2;
  for (int which = 0; which < sides; which++) {
    const double up = which == UPPER ? 1 : -1;
    // Behind a slanted base, the march continues past the end of the shorter side.
    const double left = curve_end(march_body_curve(march->body, which)) - march->last_x;
    const double share = fmax(0, fmin(left / (march->progress.x - march->last_x), 1));
    const double cp = share * strip_cp(march, which % march->lines.total, uniform);
    const StripOrdinate y = ordinate_over_strip(march, which);
    add_force(march, cp * y.rise, -up * cp * (march->progress.x - march->last_x), up * y.mean);
  }
}

static void add_ring(March *march, bool uniform) {
  const StripOrdinate a = ordinate_over_strip(march, HALF_SPAN),
                      b = ordinate_over_strip(march, HALF_THICKNESS);
  const double step = march->progress.x - march->last_x;
  for (int line = 0; line < march->lines.total; line++) {
    const double sine = march->arcs[line].sine;
    const double load = strip_cp(march, line, uniform) * march->arcs[line].width;
    const double facing = a.rise * b.mean * (1 - sine * sine) + a.mean * b.rise * sine * sine;
    add_force(march, load * facing, -load * a.mean * sine * step, b.mean * sine);
  }
}

void loads_add_strip(March *march, bool uniform) {
  if (march->settings.around > 0) {
    add_ring(march, uniform);
  } else if (march_body_is_2d(march->body)) {
    add_sides(march, uniform);
  } else {
    const StripOrdinate radius = ordinate_over_strip(march, HALF_SPAN);
    add_force(march, strip_cp(march, 0, uniform) * 2 * M_PI * radius.mean * radius.rise, 0, 0);
  }
}

MarchForces loads_coefficients(const March *march) {
  const MarchProgress *sum = &march->progress;
  // In body axes, the normal force takes the place of lift, and the axial force that of drag.
  const Coefficients f =
      coefficients_referred((Coefficients){sum->normal, sum->axial, sum->moment}, 0,
                            (Reference){.length = 1, .area = 1}, march->reference);
  const double alpha = to_radians(march->settings.alpha), cn = f.cl, ca = f.cd;
  return (MarchForces){.ca = ca,
                       .cn = cn,
                       .cl = cn * cos(alpha) - ca * sin(alpha),
                       .cd = ca * cos(alpha) + cn * sin(alpha),
                       .cm = f.cm,
                       .reference = march->reference};
}
