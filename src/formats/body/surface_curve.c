#include "formats/body/surface_curve.h"

#include "base/allocate.h"
#include "base/error.h"

#include <stdlib.h>

// Drops crowded points that rounding has given one x.
static int keep_rising(const Surface *surface, double *x, double *y, int *kept) {
  const int step = surface->last > surface->first ? 1 : -1;
  const Point *at = surface->points->at;
  int last = surface->last;
  while (abs(last - surface->first) > 1 && creal(at[last]) <= creal(at[last - step]))
    last -= step; // a flat base
  for (int k = surface->first; k != last + step; k += step) {
    const Point next = point(creal(at[k]), surface->up * cimag(at[k]));
    if (*kept == 0 || creal(next) > x[*kept - 1]) {
      x[*kept] = creal(next);
      y[(*kept)++] = cimag(next);
    } else if (creal(next) < x[*kept - 1] || fabs(cimag(next) - y[*kept - 1]) > COARSEST_ROUNDING) {
      return FAILURE(ERROR_INPUT,
                     "%s, %s: the %s at x = %.4g of the length, where the shock is detached or the "
                     "flow separates, so it cannot be marched; use `%s`",
                     surface->path, source_of(surface->points->line[k]).text,
                     *kept == 1 ? "nose is blunt" : "surface stands upright", creal(next),
                     surface->revolved ? "ogive solve -axisymmetric" : "ogive solve");
    }
  }
  if (*kept >= 2) return 0;
  return FAILURE(ERROR_INPUT,
                 "%s: one surface has no length along x; list the points round the section",
                 surface->path);
}

int surface_curve(const Surface *surface, Curve *curve) {
  const int room = surface->points->count;
  double *x = NULL;
  TRY(ALLOCATE(2 * room, &x));
  int kept = 0;
  int code = keep_rising(surface, x, x + room, &kept);
  if (code == 0) code = curve_through(kept, x, x + room, curve);
  free(x);
  return code;
}
