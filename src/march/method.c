#include "march/method.h"

#include "base/allocate.h"
#include "base/error.h"

#include <stdio.h>

size_t march_state_size(const March *march) {
  return (size_t)march->rows.count * (size_t)march->rows.size;
}

int march_allocate(March *march) {
  TRY(ALLOCATE(march_state_size(march), &march->state));
  TRY(ALLOCATE(march_state_size(march), &march->last_state));
  TRY(ALLOCATE(march->lines.total, &march->wall));
  TRY(ALLOCATE(march->lines.total, &march->last_wall));
  return ALLOCATE(march->lines.total, &march->arcs);
}

int march_refuse_state(const March *march, MarchFlux flux, MarchPoint where) {
  char place[96];
  (void)snprintf(place, sizeof place,
                 march->settings.around > 0 ? "x = %.6g, y = %.6g, z = %.6g" : "x = %.6g, y = %.6g",
                 where.x, where.y, where.z);
  const double u = marching_decode_u(march->gas, flux);
  if (flux.mass > 0 && isfinite(flux.x) && !(flux.x <= flux.mass * u))
    return FAILURE(ERROR_INPUT,
                   "the flow becomes subsonic in the marching direction at %s, where it is "
                   "compressed or turned too far from the axis; %s, or use `ogive solve`",
                   place,
                   march->settings.scheme == MARCH_MACCORMACK
                       ? "try the default scheme, which does not overshoot"
                       : "stop short of it with -stations");
  return FAILURE(ERROR_DIVERGED,
                 "the march broke down at %s: no positive pressure and density fit the flow there, "
                 "as near a vacuum; try more cells or a lower -cfl",
                 place);
}

int march_nose_cone(Stream stream, double angle, Cone *cone) {
  const int code = exact_cone(stream, angle, BRANCH_WEAK, cone);
  if (code != 0) return FAILURE(code, "at x = 0, %s", error_message());
  if (cone->surface.mach * cone->surface.mach > march_constants.least_mach_squared) return 0;
  return FAILURE(ERROR_INPUT,
                 "the flow is subsonic (Mach %.4g) on the %.6g degree cone at x = 0, though its "
                 "shock is attached, so it cannot be marched; use `ogive solve`",
                 cone->surface.mach, to_degrees(angle));
}
