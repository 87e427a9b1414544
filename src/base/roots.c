#include "base/roots.h"

#include <float.h>
#include <math.h>
#include <stdbool.h>

typedef struct {
  double x, f;
} Sample;

// Chandrupatla's rule: interpolate inversely where the parabola through the three samples is
// monotone, and bisect elsewhere. Returns a fraction of the way from `latest` to `opposite`.
static double next_fraction(Sample latest, Sample opposite, Sample dropped) {
  const double along = (latest.x - opposite.x) / (dropped.x - opposite.x);
  const double rise = (latest.f - opposite.f) / (dropped.f - opposite.f);
  const bool monotone = rise * rise < along && (1 - rise) * (1 - rise) < 1 - along;
  if (!monotone) return 0.5;
  return latest.f / (opposite.f - latest.f) * dropped.f / (opposite.f - dropped.f) +
         (dropped.x - latest.x) / (opposite.x - latest.x) * latest.f / (dropped.f - latest.f) *
             opposite.f / (dropped.f - opposite.f);
}

double root_between(ScalarFunction f, const void *context, double a, double b) {
  enum { MOST_SAMPLES = 2200 }; // bisection alone crosses the whole range of doubles in fewer
  Sample latest = {a, f(a, context)}, opposite = {b, f(b, context)};
  double fraction = 0.5;
  for (int n = 0; n < MOST_SAMPLES; n++) {
    const Sample best = fabs(latest.f) <= fabs(opposite.f) ? latest : opposite;
    const double least = (2 * DBL_EPSILON * fabs(best.x) + DBL_MIN) / fabs(opposite.x - latest.x);
    if (best.f == 0 || least > 0.5 || (latest.f > 0) == (opposite.f > 0)) return best.x;

    const double x = latest.x + fmin(fmax(fraction, least), 1 - least) * (opposite.x - latest.x);
    const Sample next = {x, f(x, context)};
    Sample dropped = latest;
    if ((next.f > 0) != (latest.f > 0)) {
      dropped = opposite;
      opposite = latest;
    }
    latest = next;
    fraction = next_fraction(latest, opposite, dropped);
  }
  return latest.x;
}

double peak_between(ScalarFunction f, const void *context, double a, double b) {
  enum { SECTIONS = 43 };
  const double golden = (sqrt(5.0) - 1) / 2;
  Sample best = {.x = a + golden * (b - a)};
  best.f = f(best.x, context);
  for (int n = 0; n < SECTIONS; n++) { // `best` stays in the part nearer to b
    const double x = b + golden * (a - b);
    const Sample next = {x, f(x, context)};
    if (next.f > best.f) {
      b = best.x;
      best = next;
    } else {
      a = b;
      b = x;
    }
  }
  return best.x;
}
