#include "geometry/section/outline.h"

#include "base/error.h"
#include "geometry/polyline.h"

#include <stdlib.h>

int outline_adopt(PointList points, Outline *outline) {
  *outline = (Outline){.points = points,
                       .corner = calloc((size_t)points.count + 1, sizeof *outline->corner),
                       .nose = nose_point(&points),
                       .symmetric = is_symmetric(&points),
                       .sharp_tail = true};
  return outline->corner ? 0 : FAILURE(ERROR_SYSTEM, "out of memory for the section");
}

int outline_reserve(const Outline *model, int capacity, Outline *outline) {
  *outline = *model;
  outline->corner = calloc((size_t)capacity + 1, sizeof *outline->corner);
  TRY(points_create(capacity, &outline->points));
  return outline->corner ? 0 : FAILURE(ERROR_SYSTEM, "out of memory for the section");
}

void outline_reverse(Outline *outline) {
  const int count = outline->points.count;
  points_reverse(&outline->points, 0, count);
  for (int k = 0; 2 * k < count; k++) {
    const bool corner = outline->corner[k];
    outline->corner[k] = outline->corner[count - 1 - k];
    outline->corner[count - 1 - k] = corner;
  }
}

void outline_release(Outline *outline) {
  points_release(&outline->points);
  free(outline->corner);
  *outline = (Outline){0};
}
