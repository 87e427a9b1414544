#include "geometry/march_body.h"

#include "exact/relations.h"

static const double butler_nose_length = 0.2;

MarchBody march_body_wedge(double angle) {
  return (MarchBody){.section = angle < 0 ? SECTION_WALL : SECTION_SYMMETRIC,
                     .curves = {curve_straight(tan(to_radians(angle)))},
                     .length = INFINITY,
                     .default_end = 1};
}

MarchBody march_body_cone(double angle, double axis_ratio) {
  const double slope = tan(to_radians(angle));
  return (MarchBody){.section = axis_ratio == 1 ? SECTION_CIRCULAR : SECTION_ELLIPTIC,
                     .curves = {curve_straight(slope), curve_straight(axis_ratio * slope)},
                     .length = INFINITY,
                     .default_end = 1};
}

// Walkden and Caine (ARC CP 1290, 1974), Eq. 5.3: x [1 - ((x - 0.2) / (0.8 x))^4] behind the nose
// cone.
static CurvePoint butler_thickness(double x) {
  if (x <= butler_nose_length) return (CurvePoint){x, 1};
  const double scale = (1 - butler_nose_length) * x, t = (x - butler_nose_length) / scale;
  const double cube = t * t * t, ratio = 1 - t * cube;
  return (CurvePoint){x * ratio, ratio - 4 * cube * butler_nose_length / scale};
}

MarchBody march_body_butler(double angle) {
  const double slope = tan(to_radians(angle));
  const Curve thickness = {
      .formula = butler_thickness, .scale = slope, .straight_to = butler_nose_length};
  return (MarchBody){.section = SECTION_ELLIPTIC,
                     .curves = {curve_straight(slope), thickness},
                     .length = 1,
                     .default_end = 0.99,
                     .wing = true};
}

// If a body closes to an edge or a point, the march stops at this fraction of its length.
static const double closed_tail_end = 0.99;

void march_body_end_short(MarchBody *body) {
  const double span = curve_at(march_body_curve(body, HALF_SPAN), body->length, LOOK_BEHIND).y;
  const double half = curve_at(march_body_curve(body, HALF_THICKNESS), body->length, LOOK_BEHIND).y;
  const bool closed = fmin(span, half) < 1e-6 * body->length;
  body->default_end = (closed ? closed_tail_end : 1) * body->length;
}

void march_body_destroy(MarchBody *body) {
  curve_destroy(&body->curves[0]);
  curve_destroy(&body->curves[1]);
}

const Curve *march_body_curve(const MarchBody *body, int which) {
  const bool distinct = body->section == SECTION_CAMBERED || body->section == SECTION_ELLIPTIC;
  return &body->curves[distinct ? which : 0];
}

double march_body_next_corner(const MarchBody *body, double x) {
  return fmin(curve_next_corner(march_body_curve(body, 0), x),
              curve_next_corner(march_body_curve(body, 1), x));
}

double march_body_straight_to(const MarchBody *body) {
  return fmin(march_body_curve(body, 0)->straight_to, march_body_curve(body, 1)->straight_to);
}
