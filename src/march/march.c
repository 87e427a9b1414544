// The driver of every marching method: it chooses each step, retries a failed one, and reports.
#include "march/march.h"

#include "base/allocate.h"
#include "base/error.h"
#include "march/2d/side.h"
#include "march/loads.h"
#include "parallel/agree.h"

#include <stdlib.h>
#include <string.h>

// Steps this small relative to x would never reach the end.
static const double least_relative_step = 1e-9;

static const MarchMethod *method_for(const MarchSettings *settings) {
  if (settings->scheme == MARCH_MACCORMACK) return &march_maccormack;
  if (settings->scheme == MARCH_STREAM_SURFACE) return &march_stream_surface;
  return settings->around > 0 ? &march_crossflow : &march_upwind_2d;
}

static bool fits_shock(const MarchSettings *settings) {
  return settings->scheme == MARCH_STREAM_SURFACE ? !settings->stream_surface.captured
                                                  : settings->scheme == MARCH_UPWIND;
}

static void remember_wall(March *march) {
  memcpy(march->last_wall, march->wall, (size_t)march->lines.total * sizeof *march->wall);
}

static int start(March *march) {
  TRY(agree_on_error(march->comm, march->method->start(march)));
  TRY(march->method->evaluate(march));
  TRY(loads_set_references(march));
  remember_wall(march);
  loads_add_strip(march, true); // from the tip
  return 0;
}

int march_create(MPI_Comm comm, const MarchBody *body, const MarchSettings *settings,
                 March **result) {
  *result = NULL;
  int code = agree_on_error(comm, ALLOCATE(1, result));
  March *march = *result;
  if (code == 0) {
    const double gamma = settings->gamma;
    *march = (March){.comm = comm,
                     .body = body,
                     .settings = *settings,
                     .gas = {gamma, 1 / (gamma - 1) + settings->mach * settings->mach / 2},
                     .method = method_for(settings),
                     .fits_shock = fits_shock(settings)};
    code = start(march);
  }
  if (code != 0) TRY(march_destroy(result));
  return code;
}

int march_destroy(March **handle) {
  March *march = *handle;
  if (!march) return 0;
  const int code = march->work ? march->method->release(march->work) : 0;
  free(march->state);
  free(march->last_state);
  free(march->wall);
  free(march->last_wall);
  free(march->arcs);
  free(march);
  *handle = NULL;
  return code;
}

// The wall's slope along its normal in the cross-flow plane, on one line.
static double wall_slope(const March *march, int line, double x, Look look) {
  if (march->settings.around == 0)
    return curve_at(march_body_curve(march->body, line), x, look).slope;
  const CurvePoint a = curve_at(march_body_curve(march->body, HALF_SPAN), x, look);
  const CurvePoint b = curve_at(march_body_curve(march->body, HALF_THICKNESS), x, look);
  const double up = march->arcs[line].sine * march->arcs[line].sine, out = 1 - up;
  return (b.y * a.slope * out + a.y * b.slope * up) / sqrt(b.y * b.y * out + a.y * a.y * up);
}

// Reports a corner that would detach its shock, or leave subsonic flow behind it. Only the
// component of the flow normal to the corner counts.
static int check_corner(const March *march, double x) {
  for (int line = 0; line < march->lines.total; line++) {
    const MarchPoint *q = &march->last_wall[line];
    const double gamma = march->settings.gamma, slope = wall_slope(march, line, x, LOOK_BEHIND);
    const double turn = atan(wall_slope(march, line, x, LOOK_AHEAD)) - atan(slope);
    const Stream before = {q->u * hypot(1, slope) * sqrt(q->density / (gamma * q->pressure)),
                           gamma};
    ExactState after;
    if (turn > 0) TRY(side_turn(before, turn, x, &after));
  }
  return 0;
}

// Returns to where the step began, and keeps the message of the error that ended it.
static int step_back(March *march) {
  memcpy(march->state, march->last_state, march_state_size(march) * sizeof *march->state);
  march->progress.x = march->last_x;
  return march->method->evaluate(march);
}

static int try_step(March *march, double step, double stop) {
  const double left = stop - march->progress.x;
  const double x = left <= step * (1 + 1e-9) ? stop : march->progress.x + step;
  const bool at_corner = x == march_body_next_corner(march->body, march->progress.x);
  int code = at_corner ? check_corner(march, x) : 0;
  if (code == 0) code = march->method->advance(march, x);
  march->retrying = false;
  if (code != 0) return code;
  march->progress.x = x;
  return march->method->evaluate(march);
}

int march_step(March *march, double limit) {
  const double x = march->progress.x, corner = march_body_next_corner(march->body, x);
  const double step = march->largest_step, stop = fmin(limit, corner);
  if (!(step > least_relative_step * x))
    return FAILURE(ERROR_DIVERGED, "the march stalls at x = %.6g: its cells have collapsed", x);
  memcpy(march->last_state, march->state, march_state_size(march) * sizeof *march->state);
  remember_wall(march);
  march->last_x = x;

  int code = try_step(march, step, stop);
  if (code != 0 && march->settings.scheme != MARCH_STREAM_SURFACE) {
    march->retrying = true;
    TRY(step_back(march));
    code = try_step(march, step / 2, stop);
  }
  if (code != 0) {
    TRY(step_back(march));
    return code;
  }
  march->progress.step++;
  // At a corner, `wall` holds the flow downstream.
  loads_add_strip(march, march->progress.x == corner);
  return 0;
}

MarchReport march_report(const March *march) {
  MarchReport report = {.progress = march->progress, .forces = loads_coefficients(march)};
  const int count = march->lines.total;
  for (int line = 0; line < count; line++) {
    const MarchPoint *now = &march->wall[line], *before = &march->last_wall[line];
    const double upward = march->settings.around > 0 ? now->w - before->w : now->v - before->v;
    const double change[4] = {now->density - before->density, now->u - before->u, upward,
                              now->pressure - before->pressure};
    for (int n = 0; n < 4; n++) report.change[n] += change[n] * change[n];
    report.residual += change[3] * change[3] / (now->pressure * now->pressure);
  }
  for (int n = 0; n < 4; n++) report.change[n] = sqrt(report.change[n] / count);
  if (report.residual > 0)
    report.residual = sqrt(report.residual / count) / log(march->progress.x / march->last_x);
  return report;
}

double *march_state(March *march, OwnedRange *rows) {
  *rows = march->rows;
  return march->state;
}

int march_resume(March *march, const MarchProgress *progress) {
  march->progress = *progress;
  TRY(march->method->evaluate(march));
  remember_wall(march);
  return 0;
}

OwnedRange march_lines(const March *march) { return march->lines; }

void march_line(const March *march, int line, MarchPoint *points) {
  march->method->line(march, line, points);
}

const MarchPoint *march_wall(const March *march) { return march->wall; }

static double pressure_fall(const MarchPoint *point) { return point->pressure - point[1].pressure; }

// A captured shock is placed at the centroid of the steepest pressure drop in the line's outer
// half.
static MarchPoint captured_shock(const MarchPoint *points, int count) {
  int steepest = count / 2;
  for (int j = steepest; j < count - 1; j++)
    if (pressure_fall(&points[j]) > pressure_fall(&points[steepest])) steepest = j;
  MarchPoint centroid = points[steepest];
  double total = 0;
  for (int j = steepest - 1; j <= steepest + 1 && j < count - 1; j++) {
    const double fall = pressure_fall(&points[j]);
    if (fall <= 0) continue;
    total += fall;
    centroid.x += fall / total * ((points[j].x + points[j + 1].x) / 2 - centroid.x);
    centroid.y += fall / total * ((points[j].y + points[j + 1].y) / 2 - centroid.y);
    centroid.z += fall / total * ((points[j].z + points[j + 1].z) / 2 - centroid.z);
  }
  return centroid;
}

double march_shock_angle(const March *march, int line, const MarchPoint *points) {
  const int count = march->lines.size;
  const MarchPoint shock = march->fits_shock ? points[count - 1] : captured_shock(points, count);
  if (march->settings.around > 0) return to_degrees(atan2(hypot(shock.y, shock.z), shock.x));
  return (line == UPPER ? 1 : -1) * (to_degrees(atan2(shock.y, shock.x)) - march->settings.alpha);
}
