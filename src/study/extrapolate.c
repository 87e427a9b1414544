#include "study/extrapolate.h"

#include <math.h>

static double observed_order(const double *three) {
  const double ratio = (three[1] - three[0]) / (three[2] - three[1]);
  return ratio > 0 && isfinite(ratio) ? log2(ratio) : NAN;
}

Extrapolation extrapolate(const double *values, int count, double formal_order, double noise) {
  const double *last = values + count - 3, finest = last[2], change = last[2] - last[1];
  const double range =
      fmax(last[0], fmax(last[1], last[2])) - fmin(last[0], fmin(last[1], last[2]));
  if (range <= noise) return (Extrapolation){finest, noise, NAN, true};
  const double order = observed_order(last);
  if (!(order >= 0.5 && order <= formal_order + 1))
    return (Extrapolation){finest, 3 * range + noise, order, false};
  const double correction = change / (exp2(order) - 1);
  return (Extrapolation){finest + correction, 1.25 * fabs(correction) + noise, order, true};
}

Extrapolation extrapolate_unsettled(const double *values, int count, double noise) {
  return (Extrapolation){values[count - 1], noise, NAN, false};
}
