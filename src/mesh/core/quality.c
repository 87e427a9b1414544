#include "mesh/core/quality.h"

#include "base/allocate.h"
#include "base/error.h"
#include "exact/relations.h"
#include "mesh/core/grid_line.h"

#include <stdlib.h>

static double ratio(double a, double b) { return a > b ? a / b : b / a; }

bool cell_is_folded(Point a, Point b, Point c, Point d, bool axisymmetric) {
  if (is_folded(a, b, c, d) || a == b || a == d) return true;
  return axisymmetric &&
         !(cross(b - a, c - a) * cimag(a + b + c) + cross(c - a, d - a) * cimag(a + c + d) > 0);
}

// `areas` holds those of the row below, or zeros, and is updated to this row's.
static int measure_row(const Grid *grid, const Point *low, const Point *high, int i0, int j, int ni,
                       double *areas, GridQuality *quality) {
  for (int a = 0; a < ni; a++) {
    const double area = twice_area(low[a], low[a + 1], high[a + 1], high[a]) / 2;
    if (cell_is_folded(low[a], low[a + 1], high[a + 1], high[a], grid->axisymmetric))
      return FAILURE(ERROR_INPUT,
                     "the grid is folded: %s, near x = %.6g, y = %.6g, is twisted or "
                     "has no positive area",
                     numbering_cell_name(&grid->numbering, 2, (int[]){i0 + a, j}).text,
                     creal(low[a]), cimag(low[a]));
    const Point along = low[a + 1] - low[a] + high[a + 1] - high[a];
    const Point outward = high[a] - low[a] + high[a + 1] - low[a + 1];
    const double skew = fabs(to_degrees(angle_between(along, outward)) - 90);
    const double aspect = sqrt(dot(outward, outward) / dot(along, along));
    if (skew > quality->max_skew) {
      quality->max_skew = skew;
      quality->skew_i = i0 + a;
      quality->skew_j = j;
    }
    quality->mean_skew += skew;
    quality->min_area = fmin(quality->min_area, area);
    quality->max_area = fmax(quality->max_area, area);
    quality->max_aspect = fmax(quality->max_aspect, ratio(aspect, 1));
    if (j == 0) quality->wall_aspect += log(aspect) / ni;
    if (areas[a] > 0) quality->max_growth = fmax(quality->max_growth, ratio(area, areas[a]));
    if (a > 0) quality->max_growth = fmax(quality->max_growth, ratio(area, areas[a - 1]));
    areas[a] = area;
  }
  return 0;
}

int grid_quality(const Grid *grid, int i0, int j0, int ni, int nj, GridQuality *quality) {
  *quality = (GridQuality){.min_area = INFINITY, .skew_i = i0, .skew_j = j0};
  double *areas = calloc((size_t)ni, sizeof *areas);
  if (!areas) return FAILURE(ERROR_SYSTEM, "out of memory for a row of the grid");
  PointList low;
  int code = grid_line(grid, j0, i0, ni + 1, &low);
  for (int j = j0; j < j0 + nj && code == 0; j++) {
    PointList high;
    code = grid_line(grid, j + 1, i0, ni + 1, &high);
    if (code == 0) code = measure_row(grid, low.at, high.at, i0, j, ni, areas, quality);
    points_release(&low);
    low = high;
  }
  points_release(&low);
  free(areas);
  quality->mean_skew /= (double)ni * nj;
  quality->wall_aspect = exp(quality->wall_aspect);
  return code;
}

// A cell's mean edge along each index, and its volume; 0 if it is folded. By the divergence
// theorem, each pair of opposite faces gives a part of that (Vinokur 1989).
static double measure_hexahedron(const Position *node, const ptrdiff_t *step, Position *edge) {
  double volume = 0;
  bool unfolded = true;
  for (int axis = 0; axis < MOST_AXES; axis++) {
    const ptrdiff_t up = step[axis], b = step[(axis + 1) % 3], c = step[(axis + 2) % 3];
    const ptrdiff_t corners[] = {0, b, b + c, c};
    edge[axis] = (Position){0};
    for (int n = 0; n < 4; n++)
      edge[axis] = position_plus(
          edge[axis],
          position_times(0.25, position_minus(node[corners[n] + up], node[corners[n]])));
    const Position areas =
        position_plus(face_area_vector(node[0], node[b], node[b + c], node[c]),
                      face_area_vector(node[up], node[up + b], node[up + b + c], node[up + c]));
    const double part = position_dot(areas, edge[axis]) / 6;
    unfolded &= part > 0;
    volume += part;
  }
  return unfolded ? volume : 0;
}

static void measure_shape(const Position *edge, int i, int j, int k, GridQuality *quality) {
  double length[MOST_AXES], cosine = 0;
  for (int axis = 0; axis < MOST_AXES; axis++) length[axis] = position_length(edge[axis]);
  for (int a = 0, b = 2; a < MOST_AXES; b = a++) {
    cosine = fmax(cosine, fabs(position_dot(edge[a], edge[b])) / (length[a] * length[b]));
    quality->max_aspect = fmax(quality->max_aspect, ratio(length[a], length[b]));
  }
  const double skew = to_degrees(asin(fmin(cosine, 1)));
  if (skew > quality->max_skew) {
    quality->max_skew = skew;
    quality->skew_i = i;
    quality->skew_j = j;
    quality->skew_k = k;
  }
  quality->mean_skew += skew;
  if (j == 0) quality->wall_aspect += log(length[AXIS_J] / length[AXIS_I]);
}

// `volumes` holds those of the layer below, or zeros, and is updated to this layer's.
static int measure_layer(const Grid *grid, const Position *nodes, int k, double *volumes,
                         GridQuality *quality) {
  const ptrdiff_t step[] = {1, grid->ni + 1, (grid->ni + 1L) * (grid->nj + 1)};
  for (int j = 0; j < grid->nj; j++)
    for (int i = 0; i < grid->ni; i++, volumes++) {
      const Position *node = nodes + j * step[AXIS_J] + i;
      Position edge[MOST_AXES];
      const double volume = measure_hexahedron(node, step, edge);
      if (volume == 0)
        return FAILURE(ERROR_INPUT,
                       "the grid is folded: %s, near x = %.6g, y = %.6g, z = %.6g, is twisted or "
                       "has no positive volume",
                       numbering_cell_name(&grid->numbering, 3, (int[]){i, j, k}).text, node->x,
                       node->y, node->z);
      measure_shape(edge, i, j, k, quality);
      quality->min_area = fmin(quality->min_area, volume);
      quality->max_area = fmax(quality->max_area, volume);
      const double beside[] = {i > 0 ? volumes[-1] : 0, j > 0 ? volumes[-grid->ni] : 0, *volumes};
      for (int n = 0; n < MOST_AXES; n++)
        if (beside[n] > 0)
          quality->max_growth = fmax(quality->max_growth, ratio(volume, beside[n]));
      *volumes = volume;
    }
  return 0;
}

int grid_whole_quality(const Grid *grid, GridQuality *quality) {
  if (!grid_is_3d(grid)) return grid_quality(grid, 0, 0, grid->ni, grid->nj, quality);
  *quality = (GridQuality){.min_area = INFINITY};
  double *volumes = NULL;
  int code = ALLOCATE((size_t)grid->ni * grid->nj, &volumes);
  for (int k = 0; k < grid->nk && code == 0;) {
    const NodeBox slab = grid_slab(grid, k);
    Position *nodes = NULL;
    code = grid_box(grid, slab, &nodes);
    const size_t plane = box_nodes(slab) / slab.count[AXIS_K];
    for (int c = 0; c + 1 < slab.count[AXIS_K] && code == 0; c++)
      code = measure_layer(grid, nodes + c * plane, k++, volumes, quality);
    free(nodes);
  }
  free(volumes);
  quality->mean_skew /= (double)grid->ni * grid->nj * grid->nk;
  quality->wall_aspect = exp(quality->wall_aspect / grid->ni / grid->nk);
  return code;
}

int grid_check_wall(const Grid *grid, const char *body) {
  GridQuality quality;
  const int code = grid_quality(grid, 0, 0, grid->ni, 2, &quality);
  if (code != ERROR_INPUT) return code;
  return FAILURE(ERROR_INPUT, "%s: %s; check the points there, or use more cells", body,
                 error_message());
}
