#include "mesh/generate/maps/zipper_map.h"

#include "base/allocate.h"
#include "base/error.h"

#include <float.h>
#include <stdlib.h>

// The square root of z^2 + shift in z's own quadrant. csqrt takes three times as long.
static inline Point shifted_root(Point z, double shift) {
  const double x = creal(z) * creal(z) - cimag(z) * cimag(z) + shift, y = creal(z) * cimag(z);
  const double larger = sqrt((sqrt(x * x + 4 * y * y) + fabs(x)) / 2);
  const double smaller = fabs(y) / (larger + DBL_MIN);
  return point(copysign(x > 0 ? larger : smaller, creal(z)), x > 0 ? smaller : larger);
}

// z / (1 - lean z), which keeps the real axis and the origin.
static inline Point moebius(Point z, double lean) {
  const Point below = 1 - lean * z;
  return point(dot(below, z), cross(below, z)) * (1 / dot(below, below));
}

// Maps the circular arc to the next point onto a vertical segment, and opens that with its tip at
// the origin.
static Point unzip(ZipperStep step, Point z) {
  return shifted_root(moebius(z, step.lean) / step.height, 1);
}

// The flow lies to the left of the wall, so the finished points go to the left of the origin.
static void unzip_wall(int count, Point *images, ZipperMap *map) {
  double far = 0; // one over the image of infinity
  for (int k = 1; k < count; k++) {
    const Point tip = images[k];
    const ZipperStep step = {dot(tip, tip) / cimag(tip), creal(tip) / dot(tip, tip)};
    map->steps[map->count++] = step;
    for (int other = 0; other < count; other++) images[other] = unzip(step, images[other]);
    images[k - 1] = -1;
    images[k] = 0;
    far = (far - step.lean) * step.height;
    far /= sqrt(1 + far * far);
  }
  map->last_lean = far;
}

int zipper_create(int count, const Point *wall, double *places, ZipperMap *map) {
  *map = (ZipperMap){0};
  TRY(ALLOCATE(count, &map->steps));
  Point *images = NULL;
  TRY(ALLOCATE(count, &images));
  for (int k = 0; k < count; k++) images[k] = I * csqrt(wall[k]);
  unzip_wall(count, images, map);
  // The rest of the wall is mapped to a vertical line, and the quadrant beside it is opened.
  map->nose = creal(moebius(images[0], map->last_lean));
  for (int k = 0; k < count; k++) {
    const double image = creal(moebius(images[k], map->last_lean));
    places[k] = (map->nose - image) * (map->nose + image);
  }
  free(images);
  return 0;
}

void zipper_release(ZipperMap *map) {
  free(map->steps);
  *map = (ZipperMap){0};
}

void zipper_apply(const ZipperMap *map, int count, Point *points) {
  for (int k = 0; k < count; k++) {
    const Point root = csqrt(point(map->nose * map->nose - creal(points[k]), cimag(points[k])));
    points[k] = moebius(point(-creal(root), fabs(cimag(root))), -map->last_lean);
  }
  for (const ZipperStep *step = map->steps + map->count; step-- > map->steps;)
    for (int k = 0; k < count; k++)
      points[k] = moebius(step->height * shifted_root(points[k], -1), -step->lean);
  for (int k = 0; k < count; k++) points[k] *= -points[k];
}
