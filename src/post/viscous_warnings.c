#include "post/viscous_warnings.h"

#include "base/error.h"
#include "base/json_values.h"
#include "base/number.h"

// Reynolds numbers on the wall's length.
#define LEAST_TURBULENT 1e6 // below it, much of a smooth body's layer is laminar
#define LEAST_TRIPPED 1e5   // and even a trip does not keep it turbulent
#define MOST_LAMINAR 1e6
#define LEAST_SHEDDING 45 // a cylinder's wake is steady up to 47

#define MOST_Y_PLUS 2     // on most of the wall
#define SUBLAYER_Y_PLUS 5 // beyond it, the speed is not linear in the height
#define MOST_KNUDSEN 0.01

// The parts are of the wall's length.
typedef struct {
  double y_plus;     // the largest
  double unresolved; // the part where it is too large
  double reversed;
  double bubble; // the least x at which the layer is separated ahead of a trip; or HUGE_VAL
  double size;   // the wall's extent in x, or in y if that is larger
} Layer;

static Layer measure_layer(const WallSample *samples, int count) {
  Layer layer = {.bubble = HUGE_VAL};
  double length = 0, low[2] = {HUGE_VAL, HUGE_VAL}, high[2] = {-HUGE_VAL, -HUGE_VAL};
  for (const WallSample *s = samples; s < samples + count; s++) {
    if (s->share < 0.5 || !s->no_slip) continue;
    const double own = hypot(s->area[0], s->area[1]), at[2] = {s->x, s->y};
    length += own;
    layer.y_plus = fmax(layer.y_plus, s->y_plus);
    if (s->y_plus > MOST_Y_PLUS) layer.unresolved += own;
    if (s->cf < 0) layer.reversed += own;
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

static int warn_of_regime(const FlowSettings *flow, Layer layer, json_t *summary) {
  // A section's nodes miss its nose by a little.
  const double reynolds = flow->viscous.reynolds * (fabs(layer.size - 1) < 0.02 ? 1 : layer.size);
  const NumberText named = large_number_text(reynolds, 3);
  const bool tripped = flow->viscous.trips[0] > 0 || flow->viscous.trips[1] > 0;
  // The mean free path of hard spheres, over the wall's length.
  if (sqrt(M_PI / 2 * flow->gamma) * flow->mach > MOST_KNUDSEN * reynolds)
    TRY(summary_warn(summary,
                     "at Mach %g and a Reynolds number of %s the gas is so thin that it slips on "
                     "the wall, which is not modelled; check -reynolds",
                     flow->mach, named.text));
  if (!flow_is_turbulent(flow))
    return reynolds <= MOST_LAMINAR
               ? 0
               : summary_warn(summary,
                              "at a Reynolds number of %s a layer is unlikely to stay laminar, so "
                              "the real drag is higher; use -turbulence sa, with -transition",
                              named.text);
  if (reynolds >= (tripped ? LEAST_TRIPPED : LEAST_TURBULENT)) return 0;
  return summary_warn(summary,
                      "at a Reynolds number of %s a %sturbulent layer is unlikely, and transition "
                      "is not predicted; %s",
                      named.text, tripped ? "" : "fully ",
                      reynolds < LEAST_TRIPPED ? "compare -turbulence laminar"
                                               : "say where it is with -transition");
}

// Under a deep stall's eddy, a second one can turn the friction forward again.
static bool has_stalled_drag(const ViscousResult *result, Layer layer) {
  const Grid *grid = result->grid;
  return result->flow->mach < 0.75 && !grid->axisymmetric &&
         boundaries_surround_body(&grid->boundaries) &&
         result->cd_pressure * grid->reported.area > 0.1 * layer.size;
}

static int warn_of_layer(const ViscousResult *result, Layer layer, json_t *summary) {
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
    TRY(summary_warn(summary,
                     "the laminar layer separates at x = %.2g, ahead of its trip, where a real one "
                     "would turn turbulent; move -transition ahead of that, or leave it out",
                     layer.bubble));
  if (flow_is_turbulent(flow) && layer.reversed <= 0.15 && has_stalled_drag(result, layer))
    return summary_warn(summary, "so much pressure drag means massive separation, in which the "
                                 "turbulence model is unreliable; take the forces as rough");
  if (flow_is_turbulent(flow))
    return layer.reversed <= 0.15
               ? 0
               : summary_warn(summary,
                              "the flow is separated over %.0f%% of the wall; the turbulence model "
                              "is unreliable in massive separation, and the real flow may be "
                              "unsteady, so take the forces as rough",
                              100 * layer.reversed);
  // A laminar flow has no model to doubt, only its steadiness.

  if (layer.reversed <= 0.25 || result->time_accurate ||
      flow->viscous.reynolds * layer.size < LEAST_SHEDDING)
    return 0;
  return summary_warn(summary,
                      "the flow is separated over %.0f%% of the wall; massive separation is seldom "
                      "steady, and -stepper rk4 -time T follows it in time",
                      100 * layer.reversed);
}

double largest_y_plus(const WallSample *samples, int count) {
  return measure_layer(samples, count).y_plus;
}

int warn_of_viscous_flow(json_t *summary, const ViscousResult *result) {
  const Layer layer = measure_layer(result->samples, result->count);
  if (layer.size == 0) return 0;
  TRY(warn_of_regime(result->flow, layer, summary));
  return result->interrupted ? 0 : warn_of_layer(result, layer, summary);
}
