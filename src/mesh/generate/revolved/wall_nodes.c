#include "mesh/generate/revolved/wall_nodes.h"

#include "base/allocate.h"
#include "base/error.h"
#include "mesh/generate/pins.h"

#include <stdlib.h>

// The sizes here suit a grid of about 200 cells, and are all scaled to the actual number.
static const double growth = 0.12;

typedef struct {
  double width; // of a cell here, in xi; it is linear in xi between the anchors
  double cells; // from the nose
} Density;

static double xi_at(const ContourMap *map, int near, double arc) {
  const WallAnchor *s = map->anchors + near;
  while (s > map->anchors && s->arc > arc) s--;
  while (s + 1 < map->anchors + map->count && s[1].arc < arc) s++;
  if (s + 1 == map->anchors + map->count || arc <= s->arc) return s->xi;
  return s->xi + (s[1].xi - s->xi) * (arc - s->arc) / (s[1].arc - s->arc);
}

// The length of wall that a cell at anchor k may cover.
static double wanted_length(const Contour *contour, const ContourMap *map, int k) {
  const WallAnchor *s = map->anchors + k;
  const Point before = s->at - s[-1].at, after = k + 1 < map->count ? s[1].at - s->at : before;
  const double rise = fabs(cimag(unit(before))) + 1e-9;
  const double length = fmin(contour_end(contour).arc / 64, 0.025 * contour->radius / rise);
  if (s->corner != 0) return fmin(length, 0.015 * contour->radius / fmin(fabs(s->corner), 0.4));
  if (s[-1].corner != 0 || k == 1) return length;
  const double turn = fabs(angle_between(before, after)) + 1e-9;
  return fmin(length, 0.06 * (cabs(before) + cabs(after)) / (2 * turn));
}

static void target_widths(const Contour *contour, const ContourMap *map, Density *density) {
  const WallAnchor *s = map->anchors;
  const double widest = s[map->base].xi / 80;
  // The tip matters more at high Mach number.
  const double narrowest = widest / (map->closed ? 4 : 16);
  density[0].width = widest;
  for (int k = 1; k < map->count; k++) {
    double width = density[k - 1].width + growth * (s[k].xi - s[k - 1].xi);
    if (k <= map->base) {
      const double length = wanted_length(contour, map, k);
      const double ahead = fmax(s[k].arc - length / 2, 0);
      const double wanted = xi_at(map, k, ahead + length) - xi_at(map, k, ahead);
      width = fmin(width, fmin(fmax(wanted, narrowest), widest));
    }
    density[k].width = map->closed ? fmin(width, 3 * widest) : width;
  }
  for (int k = map->count - 2; k >= 0; k--)
    density[k].width =
        fmin(density[k].width, density[k + 1].width + growth * (s[k + 1].xi - s[k].xi));
}

// (exp(x) - 1) / x
static double mean_growth(double x) { return fabs(x) > 1e-12 ? expm1(x) / x : 1; }

static void count_cells(const ContourMap *map, Density *density) {
  for (int k = 1; k < map->count; k++) {
    const double rate = log(density[k].width / density[k - 1].width);
    density[k].cells = density[k - 1].cells + (map->anchors[k].xi - map->anchors[k - 1].xi) /
                                                  (density[k - 1].width * mean_growth(rate));
  }
}

static double xi_between(const WallAnchor *anchor, const Density *density, double cells) {
  const double part = (cells - density->cells) / (density[1].cells - density->cells);
  const double rate = log(density[1].width / density->width);
  return anchor->xi +
         (anchor[1].xi - anchor->xi) * part * mean_growth(part * rate) / mean_growth(rate);
}

// The point of the contour next to the mapped point, between this anchor and the next.
static Point wall_beside(const Contour *contour, const WallAnchor *anchor, Point mapped) {
  const Point chord = anchor[1].at - anchor->at;
  const double part = fmin(fmax(dot(mapped - anchor->at, chord) / dot(chord, chord), 0), 1);
  return contour_at(contour, anchor->arc + part * (anchor[1].arc - anchor->arc));
}

static void pin_corners(const ContourMap *map, const Density *density, Grid *grid, Pins *pins) {
  double corners[PINNED_CORNERS];
  PinPlan plan = {.cells = grid->ni, .last = density[map->count - 1].cells, .corners = corners};
  for (int k = 1; k <= map->base && plan.corner_count < PINNED_CORNERS; k++)
    if (map->anchors[k].corner != 0 || k == map->base)
      corners[plan.corner_count++] = density[k].cells;
  pins_choose(plan, pins, grid->notes);
}

static void place(const Contour *contour, const ContourMap *map, const Density *density,
                  Point *mapped, WallNode *nodes, Grid *grid) {
  Pins pins;
  pin_corners(map, density, grid, &pins);
  for (int i = 0, k = 0; i <= grid->ni; i++) {
    const double cells = pins_place(&pins, i);
    while (k + 1 < map->count && density[k + 1].cells <= cells) k++;
    const bool on_anchor = cells == density[k].cells;
    mapped[i] = nodes[i].xi =
        on_anchor ? map->anchors[k].xi : xi_between(map->anchors + k, density + k, cells);
    if (k < map->base) grid->sting.upper = (grid->ni - 1.0 - i) / grid->ni;
  }
  contour_map_apply(map, grid->ni + 1, mapped);
  for (int i = 0, k = 0; i <= grid->ni; i++) {
    while (k + 1 < map->count && map->anchors[k + 1].xi <= nodes[i].xi) k++;
    const WallAnchor *anchor = map->anchors + k;
    nodes[i].wall =
        nodes[i].xi == anchor->xi ? anchor->at : wall_beside(contour, anchor, mapped[i]);
    nodes[i].miss = nodes[i].wall - mapped[i];
  }
}

int wall_nodes_place(const Contour *contour, const ContourMap *map, WallNode *nodes, Grid *grid) {
  Density *density = NULL;
  Point *mapped = NULL;
  int code = ALLOCATE(map->count, &density);
  if (code == 0) code = ALLOCATE(grid->ni + 1, &mapped);
  if (code == 0) {
    target_widths(contour, map, density);
    count_cells(map, density);
    place(contour, map, density, mapped, nodes, grid);
  }
  free(density);
  free(mapped);
  return code;
}
