// On practical grids a force's error has two terms of similar size, often of opposite sign. The
// scheme's dissipation gives a "fast" term, one order above the formal order. The leading, "slow"
// term has the formal order, or less at a shock or a sharp edge. Richardson's one-term fit misreads
// their sum, so the fast term is removed first. tests/validate/error_bars.py checks the safety
// factors.
#include "study/extrapolate.h"

#include <math.h>

static const double least_order = 0.5, order_slack = 0.25, near_formal = 0.625;

// The changes between the last three values, with and without the fast term.
typedef struct {
  double change, change_before, order;
  double slow, slow_change, slow_change_before, slow_order;
  double fast_ratio; // by which the fast term falls from one grid to the next
} Tail;

static double order_of(double change_before, double change) {
  const double ratio = change_before / change;
  return ratio > 0 && isfinite(ratio) ? log2(ratio) : NAN;
}

static double without_fast_term(const double *value, double fast_ratio) {
  return value[0] + (value[0] - value[-1]) / (fast_ratio - 1);
}

static Tail tail_of(const Series *series, int levels, int formal_order) {
  const double *last = series->values + levels - 1, ratio = exp2(formal_order + 1);
  Tail tail = {last[0] - last[-1], last[-1] - last[-2], .fast_ratio = ratio};
  tail.order = order_of(tail.change_before, tail.change);
  tail.slow = without_fast_term(last, ratio);
  const double slow_before = without_fast_term(last - 1, ratio);
  tail.slow_change = tail.slow - slow_before;
  tail.slow_change_before =
      levels > LEAST_LEVELS ? slow_before - without_fast_term(last - 2, ratio) : tail.change_before;
  tail.slow_order =
      levels > LEAST_LEVELS ? order_of(tail.slow_change_before, tail.slow_change) : NAN;
  return tail;
}

static double spread(const Series *series, int levels) {
  const double *v = series->values + levels - LEAST_LEVELS;
  return fmax(v[0], fmax(v[1], v[2])) - fmin(v[0], fmin(v[1], v[2]));
}

static bool within(double order, double least, double most) {
  return order >= least && order <= most;
}

// The sum of all changes on finer grids, as a multiple of the last change.
static double remainder_at(double order) { return 1 / (exp2(order) - 1); }

// Midway between the limits that the observed and the formal order give.
static Extrapolation at_formal_order(Tail tail, int formal_order) {
  const double observed = remainder_at(tail.slow_order), formal = remainder_at(formal_order);
  const double uncertainty = fmax(1.25 * 0.5 * fabs(observed - formal), 0.5 * formal);
  return (Extrapolation){tail.slow + 0.5 * (observed + formal) * tail.slow_change,
                         uncertainty * fabs(tail.slow_change), tail.slow_order, true};
}

static Extrapolation at_lower_order(Tail tail) {
  const double correction = remainder_at(tail.slow_order) * tail.slow_change;
  return (Extrapolation){tail.slow + correction, 1.5 * fabs(correction), tail.slow_order, true};
}

// With no reliable order, first order is assumed. A last change that is smaller than even the fast
// term's decay would explain is an accidental cancellation, and does not narrow the error bar.
static Extrapolation at_unknown_order(Tail tail) {
  const double change =
      fmax(fabs(tail.slow_change), fabs(tail.slow_change_before) / tail.fast_ratio);
  return (Extrapolation){tail.slow + tail.slow_change, fmax(3 * change, 1.25 * fabs(tail.change)),
                         tail.order, false};
}

void extrapolate(const Series *series, int count, int levels, int formal_order,
                 Extrapolation *limits) {
  const double low = near_formal * formal_order, high = formal_order + order_slack;
  // The forces share one flow: a slow error in any will show in the others on finer grids.
  bool all_formal = true;
  for (const Series *one = series; one < series + count; one++)
    if (spread(one, levels) > one->noise)
      all_formal = all_formal && within(tail_of(one, levels, formal_order).slow_order, low, high);

  for (int index = 0; index < count; index++) {
    const Series *one = &series[index];
    const Tail tail = tail_of(one, levels, formal_order);
    Extrapolation *limit = &limits[index];
    if (spread(one, levels) <= one->noise) {
      *limit = (Extrapolation){one->values[levels - 1], 0, NAN, true};
    } else if (all_formal) {
      *limit = at_formal_order(tail, formal_order);
    } else if (within(tail.slow_order, least_order, low)) {
      *limit = at_lower_order(tail);
    } else {
      *limit = at_unknown_order(tail);
      // Three grids cannot tell the terms apart; they can only show a plausible order.
      limit->asymptotic = levels == LEAST_LEVELS && within(tail.order, least_order, high);
    }
    limit->error += one->noise;
  }
}

Extrapolation extrapolate_unconverged(const Series *series, int levels) {
  return (Extrapolation){series->values[levels - 1], 3 * spread(series, levels) + series->noise,
                         NAN, false};
}
