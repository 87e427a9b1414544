#include "mesh/generate/maps/ellipse_map.h"

#include "base/error.h"

#include <stdlib.h>

static void ellipse_ray(const void *shape, double turn, int count, const double *heights,
                        Point *points) {
  const double a = 0.5;
  const double b = *(const double *)shape / 2;
  const double cosine = cos(2 * M_PI * turn);
  const double sine = sin(2 * M_PI * turn);
  for (int k = 0; k < count; k++) {
    const double even = cosh(heights[k]);
    const double odd = sinh(heights[k]);
    points[k] = point(a + (a * even + b * odd) * cosine, -(b * even + a * odd) * sine);
  }
}

int ellipse_map(double thickness, ConformalMap *map) {
  double *shape = malloc(sizeof *shape);
  if (!shape) return FAILURE(ERROR_SYSTEM, "out of memory for the ellipse");
  *shape = thickness;
  *map = (ConformalMap){.radius = (1 + thickness) / 4,
                        .bluntness = thickness,
                        .nose = 0.5,
                        .symmetric = true,
                        .ray = ellipse_ray,
                        .shape = shape};
  return 0;
}
