#include "mesh/generate/revolved/contour_map.h"

#include "base/allocate.h"
#include "base/error.h"

#include <stdlib.h>

enum { MOST_CORNERS = 48, MOST_ANCHORS = 8000 };
static const double growth = 0.25;     // of the anchors' spacing, with distance
static const double widest_turn = 0.1; // of a smooth wall between two anchors
static const double finest = 2e-6;     // spacing, over the wall's length

// The smallest turn that counts as a corner. A ragged wall keeps only its sharpest corners.
static double least_corner(const Contour *contour) {
  double least = 0.02;
  while (true) {
    int count = 0;
    for (int k = 1; k < contour->count; k++)
      count += contour->points[k].corner && fabs(contour_turn(contour, k)) > least;
    if (count <= MOST_CORNERS) return least;
    least *= 1.1;
  }
}

static double corner_at(const Contour *contour, int k, double least) {
  const double turn = contour_turn(contour, k);
  return contour->points[k].corner && fabs(turn) > least ? turn : 0;
}

// The target spacing of the anchors at each point of the contour.
static void target_spacing(const Contour *contour, double least, double *spacing) {
  const ContourPoint *p = contour->points;
  const int last = contour->count - 1;
  const double length = p[last].arc;
  for (int k = 0; k <= last; k++) {
    const double turn = fabs(contour_turn(contour, k)) + 1e-9;
    double wanted = 0;
    if (k > 0 && p[k].corner) wanted = (turn > least ? 2e-5 : 1e-3) * contour->radius / turn / turn;
    if (!p[k].corner) wanted = widest_turn * (p[k + 1].arc - p[k - 1].arc) / (2 * turn);
    spacing[k] = fmin(fmax(wanted, finest * length), 0.02 * length);
    if (k > 0) spacing[k] = fmin(spacing[k], spacing[k - 1] + growth * (p[k].arc - p[k - 1].arc));
  }
  for (int k = last - 1; k >= 0; k--)
    spacing[k] = fmin(spacing[k], spacing[k + 1] + growth * (p[k + 1].arc - p[k].arc));
}

static double spacing_at(const Contour *contour, const double *spacing, double arc) {
  const int k = contour_point_before(contour, arc);
  const ContourPoint *p = contour->points + k;
  const double behind = spacing[k] + growth * (arc - p->arc);
  if (k + 1 == contour->count) return behind;
  return fmin(behind, spacing[k + 1] + growth * (p[1].arc - arc));
}

static int anchor_to(const Contour *contour, const double *spacing, double end, double corner,
                     ContourMap *map) {
  for (double arc = map->anchors[map->count - 1].arc; arc < end;) {
    if (map->count == MOST_ANCHORS)
      return FAILURE(ERROR_INPUT,
                     "the wall is too ragged for a grid; smooth it, or give more digits");
    const double step = spacing_at(contour, spacing, arc);
    arc = arc + 1.5 * step < end ? arc + step : end;
    map->anchors[map->count++] =
        (WallAnchor){contour_at(contour, arc), arc, .corner = arc == end ? corner : 0};
  }
  return 0;
}

// Also places anchors beyond the reach, which keep the map's boundary straight up to there.
static int set_anchors(const Contour *contour, double sting, double reach, double *spacing,
                       int *used, ContourMap *map) {
  const double least = least_corner(contour), length = contour_end(contour).arc;
  target_spacing(contour, least, spacing);
  map->count = 1;
  for (int k = 1; k < contour->count; k++) {
    const double corner = corner_at(contour, k, least);
    if (corner != 0 || k + 1 == contour->count)
      TRY(anchor_to(contour, spacing, contour->points[k].arc, corner, map));
  }
  map->base = map->count - 1;
  TRY(anchor_to(contour, spacing, length + sting, 0, map));
  *used = map->count;
  return anchor_to(contour, spacing, 3 * (length + sting + reach), 0, map);
}

static int place_anchors(ContourMap *map, int used, Point *wall, double *places) {
  for (int k = 0; k < map->count; k++) wall[k] = map->anchors[k].at;
  TRY(zipper_create(map->count, wall, places, &map->zipper));
  map->count = used;
  map->scale = places[map->closed ? used - 1 : map->base];
  for (int k = 1; k < map->count; k++) {
    // Rounding may put anchors out of order, deep in a concave corner.
    const double root = sqrt(fmax(places[k] / map->scale, 0));
    map->anchors[k].xi =
        fmax(map->closed ? asin(fmin(root, 1)) : root, map->anchors[k - 1].xi + 1e-14);
  }
  return 0;
}

int contour_map_create(const Contour *contour, double sting, double reach, ContourMap *map) {
  *map = (ContourMap){.closed = reach > 0};
  double *reals = NULL;
  Point *wall = NULL;
  int used = 0;
  int code = ALLOCATE(MOST_ANCHORS, &map->anchors);
  if (code == 0) code = ALLOCATE(MOST_ANCHORS, &wall);
  if (code == 0) code = ALLOCATE(MOST_ANCHORS + contour->count, &reals);
  if (code == 0) code = set_anchors(contour, sting, reach, reals, &used, map);
  if (code == 0) code = place_anchors(map, used, wall, reals);
  free(wall);
  free(reals);
  return code;
}

void contour_map_release(ContourMap *map) {
  zipper_release(&map->zipper);
  free(map->anchors);
  *map = (ContourMap){0};
}

void contour_map_apply(const ContourMap *map, int count, Point *points) {
  for (int k = 0; k < count; k++) {
    const Point root = map->closed ? csin(points[k]) : points[k];
    points[k] = map->scale * root * root;
  }
  zipper_apply(&map->zipper, count, points);
}
