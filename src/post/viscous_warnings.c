#include "post/viscous_warnings.h"

#include "base/error.h"
#include "base/json_values.h"
#include "base/number.h"

// Reynolds numbers are based on the wall's length.
#define LEAST_TURBULENT 1e6 // below it, much of a smooth body's boundary layer is laminar
#define LEAST_TRIPPED 1e5   // below it, even a trip does not keep the flow turbulent
#define MOST_LAMINAR 1e6
#define LEAST_SHEDDING 45 // a cylinder's wake is steady up to 47
// On the diameter. Up to these, the wakes of a sphere and of a disc are steady and axisymmetric.
#define MOST_STEADY_SPHERE 210
#define MOST_STEADY_DISC 115

#define MOST_Y_PLUS 2     // on most of the wall
#define SUBLAYER_Y_PLUS 5 // beyond it, the velocity profile is not linear
#define MOST_KNUDSEN 0.01

// `unresolved` and `reversed` are fractions of the wall's length.
typedef struct {
  double y_plus;     // the largest
  double unresolved; // where y+ is too large
  double reversed;
  double bubble; // the least x of laminar separation ahead of a trip, or HUGE_VAL
  double size;   // the wall's extent in x, or in y if that is larger
  double radius; // the largest y
} BoundaryLayer;

static BoundaryLayer measure_boundary_layer(const WallSample *samples, int count) {
  BoundaryLayer layer = {.bubble = HUGE_VAL};
  double length = 0, low[2] = {HUGE_VAL, HUGE_VAL}, high[2] = {-HUGE_VAL, -HUGE_VAL};
  for (const WallSample *s = samples; s < samples + count; s++) {
    if (s->share < 0.5 || !s->no_slip) continue;
    const double face_length = hypot(s->area[0], s->area[1]), at[2] = {s->x, s->y};
    length += face_length;
    layer.radius = fmax(layer.radius, s->y);
    layer.y_plus = fmax(layer.y_plus, s->y_plus);
    if (s->y_plus > MOST_Y_PLUS) layer.unresolved += face_length;
    if (s->cf < 0) layer.reversed += face_length;
    if (s->cf < 0 && s->untripped > 0.5) layer.bubble = fmin(layer.bubble, s->x);
    for (int axis = 0; axis < 2; axis++) {
      low[axis] = fmin(low[axis], at[axis] - 0.5 * fabs(s->area[1 - axis]));
      high[axis] = fmax(high[axis], at[axis] + 0.5 * fabs(s->area[1 - axis]));
      layer.size = fmax(layer.size, high[axis] - low[axis]);
    }
  }
  if (length == 0) return layer;
  layer.unresolved /= length;
  layer.reversed /= length;
  return layer;
}

static int warn_of_regime(const FlowSettings *flow, BoundaryLayer layer, json_t *summary) {
  // A section's nodes can miss its leading edge, so a length near 1 is taken as the chord.
  const double reynolds = flow->viscous.reynolds * (fabs(layer.size - 1) < 0.02 ? 1 : layer.size);
  const NumberText named = large_number_text(reynolds, 3);
  const bool tripped = flow_is_tripped(flow);
  // The mean free path of hard spheres, over the wall's length.
  if (sqrt(M_PI / 2 * flow->gamma) * flow->mach > MOST_KNUDSEN * reynolds)
    TRY(summary_warn(summary,
                     "at Mach %g and a Reynolds number of %s the gas is so rarefied that it slips "
                     "on the wall, which is not modelled; check -reynolds",
                     flow->mach, named.text));
  if (!flow_is_turbulent(flow))
    return reynolds <= MOST_LAMINAR
               ? 0
               : summary_warn(summary,
                              "at a Reynolds number of %s the boundary layer is unlikely to stay "
                              "laminar, so "
                              "the real drag is higher; use -turbulence sa, with -transition",
                              named.text);
  if (reynolds >= (tripped ? LEAST_TRIPPED : LEAST_TURBULENT)) return 0;
  return summary_warn(
      summary,
      "at a Reynolds number of %s a %sturbulent boundary layer is unlikely, and transition "
      "is not predicted; %s",
      named.text, tripped ? "" : "fully ",
      reynolds < LEAST_TRIPPED ? "compare -turbulence laminar"
                               : "give its position with -transition");
}

// In deep stall, a secondary vortex can make the skin friction positive again.
static bool has_stalled_drag(const ViscousResult *result, BoundaryLayer layer) {
  const Grid *grid = result->grid;
  return result->flow->mach < 0.75 && !grid->axisymmetric &&
         boundaries_surround_body(&grid->boundaries) &&
         result->cd_pressure * grid->reported.area > 0.1 * layer.size;
}

// Laminar flow has no turbulence model to doubt, but it may be unsteady.
static int warn_of_unsteady_wake(const ViscousResult *result, BoundaryLayer layer,
                                 json_t *summary) {
  const double reynolds = result->flow->viscous.reynolds, diameter = 2 * layer.radius;
  if (layer.reversed <= 0.25) return 0;
  if (result->grid->axisymmetric) {
    const double most = layer.size > 0.95 * diameter ? MOST_STEADY_SPHERE : MOST_STEADY_DISC;
    if (reynolds * diameter <= most) return 0;
    return summary_warn(
        summary,
        "the flow is separated over %.0f%% of the wall; above a Reynolds number of "
        "about %.0f on the diameter, a real wake is seldom steady and axisymmetric, "
        "so treat the forces as estimates",
        100 * layer.reversed, most);
  }
  if (result->time_accurate || reynolds * layer.size < LEAST_SHEDDING) return 0;
  return summary_warn(summary,
                      "the flow is separated over %.0f%% of the wall; massive separation is seldom "
                      "steady, and -stepper rk4 -time T follows it in time",
                      100 * layer.reversed);
}

static int warn_of_boundary_layer(const ViscousResult *result, BoundaryLayer layer,
                                  json_t *summary) {
  const FlowSettings *flow = result->flow;
  if (layer.unresolved > 0.1 || layer.y_plus > SUBLAYER_Y_PLUS)
    TRY(summary_warn(summary,
                     "y+ is over %d on %.3g%% of the wall, and reaches %.3g, so the friction is "
                     "wrong; %s",
                     MOST_Y_PLUS, ceil(100 * layer.unresolved - 1e-9), layer.y_plus,
                     result->grid->numbering.letter[AXIS_I] != 0
                         ? "use a grid with thinner wall cells, as `ogive grid -reynolds` writes"
                         : "use more -cells away from the wall"));
  if (flow->scheme == SCHEME_STEGER_WARMING)
    TRY(summary_warn(summary, "steger-warming smears a boundary layer, so the friction is wrong; "
                              "use -scheme jst or hllem"));
  if (layer.bubble < HUGE_VAL)
    TRY(summary_warn(
        summary,
        "the laminar boundary layer separates at x = %.2g, ahead of its trip, where a real one "
        "would become turbulent; move -transition ahead of that, or leave it out",
        layer.bubble));
  if (flow_is_turbulent(flow) && layer.reversed <= 0.15 && has_stalled_drag(result, layer))
    return summary_warn(summary,
                        "this much pressure drag indicates massive separation, in which the "
                        "turbulence model is unreliable; treat the forces as estimates");
  if (flow_is_turbulent(flow))
    return layer.reversed <= 0.15
               ? 0
               : summary_warn(summary,
                              "the flow is separated over %.0f%% of the wall; the turbulence model "
                              "is unreliable in massive separation, and the real flow may be "
                              "unsteady, so treat the forces as estimates",
                              100 * layer.reversed);
  return warn_of_unsteady_wake(result, layer, summary);
}

double largest_y_plus(const WallSample *samples, int count) {
  return measure_boundary_layer(samples, count).y_plus;
}

int warn_of_viscous_flow(json_t *summary, const ViscousResult *result) {
  const BoundaryLayer layer = measure_boundary_layer(result->samples, result->count);
  if (layer.size == 0) return 0;
  TRY(warn_of_regime(result->flow, layer, summary));
  return result->interrupted ? 0 : warn_of_boundary_layer(result, layer, summary);
}
