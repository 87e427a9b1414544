#include "march/2d/side.h"

#include "base/error.h"

static double marchable_angle(double mach) { return acos(fmin(1 / mach, 1)); }

int side_turn(Stream before, double turn, double x, ExactState *after) {
  Shock shock = {0};
  const int code = turn < 0 ? exact_turn(before, -turn, &shock.behind)
                            : exact_wedge(before, turn, BRANCH_WEAK, &shock);
  if (code != 0) return FAILURE(code, "at x = %.6g, %s", x, error_message());
  *after = shock.behind;
  if (after->mach * after->mach > march_constants.least_mach_squared) return 0;
  return FAILURE(ERROR_INPUT,
                 "the flow is subsonic (Mach %.4g) behind the shock attached at x = %.6g, where "
                 "the wall turns it by %.6g degrees, so it cannot be marched; use `ogive solve`",
                 after->mach, x, to_degrees(turn));
}

static int solve_nose(MarchSide *side, Stream stream, double turn) {
  Cone *nose = &side->nose;
  if (side->axisymmetric) return march_nose_cone(stream, turn, nose);
  *nose = (Cone){.stream = stream, .angle = turn};
  TRY(side_turn(stream, turn, 0, &nose->surface));
  return exact_wedge(stream, fmax(turn, 0), BRANCH_WEAK, &nose->shock);
}

static MarchState in_march_coordinates(const MarchSide *side, ExactState state) {
  return (MarchState){state.pressure / side->gas.gamma, state.density,
                      tan(state.direction + side->incidence - side->tilt), 0};
}

// Shock-expansion theory finds the corner that leaves the flow nearest to sonic along x. A captured
// shock overshoots, so the coordinates are best tilted along the wall behind that corner.
static double tilt_for_corners(const MarchSide *side, double nose_angle) {
  Stream stream = {side->nose.surface.mach, side->gas.gamma};
  double angle = nose_angle, slowest = march_constants.untilted_mach, tilt = 0;
  for (double x = 0; isfinite(x = curve_next_corner(side->curve, x));) {
    const double before = atan(curve_at(side->curve, x, LOOK_BEHIND).slope);
    const double after = atan(curve_at(side->curve, x, LOOK_AHEAD).slope);
    ExactState state;
    if (side_turn(stream, before - angle, x, &state) != 0) break;
    stream.mach = state.mach;
    if (side_turn(stream, after - before, x, &state) != 0) break;
    stream.mach = state.mach;
    angle = after;
    if (after < before || stream.mach * cos(after) >= slowest) continue;
    slowest = stream.mach * cos(after);
    tilt = after;
  }
  return tilt;
}

static int side_create(const March *march, int which, MarchSide *side) {
  const Stream stream = {march->settings.mach, march->settings.gamma};
  const double up = which == UPPER ? 1 : -1, x = march->progress.x;
  *side = (MarchSide){.curve = march_body_curve(march->body, which),
                      .up = up,
                      .axisymmetric = !march_body_is_2d(march->body),
                      .gas = march->gas,
                      .incidence = up * to_radians(march->settings.alpha)};
  const double wall = atan2(curve_at(side->curve, x, LOOK_AHEAD).y, x);
  TRY(solve_nose(side, stream, wall - side->incidence));

  const double free_stream_margin = march_constants.usable_margin * marchable_angle(stream.mach);
  const double wall_margin =
      march_constants.usable_margin * marchable_angle(side->nose.surface.mach);
  side->tilt = tilt_for_corners(side, wall);
  side->tilt = fmin(fmax(side->tilt, side->incidence - free_stream_margin),
                    side->incidence + free_stream_margin);
  side->tilt = fmin(fmax(side->tilt, wall - wall_margin), wall + wall_margin);
  if (fabs(side->incidence - side->tilt) >= marchable_angle(stream.mach))
    return FAILURE(ERROR_INPUT,
                   "the flow at the nose turns so far that it is subsonic along any one marching "
                   "direction; use `ogive solve`");
  side->cosine = cos(side->tilt);
  side->sine = sin(side->tilt);
  side->stream = in_march_coordinates(side, exact_isentropic(stream, stream.mach));
  return 0;
}

int sides_create(March *march, MarchSide sides[2]) {
  const SectionKind section = march->body->section;
  const bool both =
      section == SECTION_CAMBERED || (section == SECTION_SYMMETRIC && march->settings.alpha != 0);
  march->lines.total = march->lines.count = both ? 2 : 1;
  march->rows = march->lines;
  march->progress.x = march_constants.start_fraction *
                      fmin(march_body_straight_to(march->body), march->settings.first_station);
  for (int which = 0; which < march->lines.total; which++)
    TRY(side_create(march, which, &sides[which]));
  return 0;
}

WallStation side_station(const MarchSide *side, double x, Look look) {
  const CurvePoint wall = curve_at(side->curve, x, look);
  const double stretch = side->cosine + wall.slope * side->sine;
  return (WallStation){x, wall.y, wall.slope, (wall.slope * side->cosine - side->sine) / stretch,
                       stretch};
}

double side_weight(const MarchSide *side, WallStation station, double height) {
  return side->axisymmetric ? station.y + height * side->cosine : 1;
}

MarchPoint side_point(const MarchSide *side, WallStation station, double height, MarchState state) {
  const double along = marching_u(side->gas, state), across = along * state.slope_y;
  return (MarchPoint){.x = station.x - height * side->sine,
                      .y = side->up * (station.y + height * side->cosine),
                      .density = state.density,
                      .u = along * side->cosine - across * side->sine,
                      .v = side->up * (along * side->sine + across * side->cosine),
                      .pressure = state.pressure};
}

double side_angle_to(const MarchSide *side, WallStation station, double height) {
  return atan2(station.y + height * side->cosine, station.x - height * side->sine) -
         side->incidence;
}

double side_nose_depth(const MarchSide *side, WallStation station) {
  const double ray = side->nose.shock.angle + side->incidence;
  return (station.x * sin(ray) - station.y * cos(ray)) / cos(ray - side->tilt);
}

MarchState side_nose_state(const MarchSide *side, WallStation station, double height) {
  const Cone *nose = &side->nose;
  const double ray = side_angle_to(side, station, height);
  if (ray > nose->shock.angle) return side->stream;
  if (side->axisymmetric) return in_march_coordinates(side, exact_cone_ray(nose, ray));
  const bool in_fan = nose->angle < 0 && ray > nose->angle + asin(1 / nose->surface.mach);
  return in_march_coordinates(side, in_fan ? exact_fan(nose->stream, ray) : nose->surface);
}
