#include "mesh/core/wall_area.h"

#include "base/allocate.h"
#include "base/error.h"

#include <stdlib.h>

// Half the cross product of the diagonals of the face after node n, in rows of `pitch` nodes.
static double face_area(double *const nodes[MOST_AXES], size_t n, size_t pitch) {
  double a[MOST_AXES], b[MOST_AXES];
  for (int d = 0; d < MOST_AXES; d++) {
    a[d] = nodes[d][n + pitch + 1] - nodes[d][n];
    b[d] = nodes[d][n + pitch] - nodes[d][n + 1];
  }
  const double x = a[1] * b[2] - a[2] * b[1], y = a[2] * b[0] - a[0] * b[2];
  return hypot(hypot(x, y), a[0] * b[1] - a[1] * b[0]) / 2;
}

// `indices` has room for both of the wall's ranges.
static int wall_nodes(const Grid *grid, const Segment *wall, int *indices,
                      double *const nodes[MOST_AXES]) {
  const Side side = wall->span.side;
  const int level = side_is_max(side) ? grid->boundaries.cells[side_normal(side)] : 0;
  const int along = wall->span.last - wall->span.first + 1;
  const int across = wall->across.last - wall->across.first + 1;
  for (int n = 0; n < along; n++) indices[n] = wall->span.first + n;
  for (int n = 0; n < across; n++) indices[along + n] = wall->across.first + n;
  int count[MOST_AXES] = {1, 1, 1};
  const int *list[MOST_AXES] = {&level, &level, &level};
  count[side_along(side)] = along;
  list[side_along(side)] = indices;
  count[side_across(side)] = across;
  list[side_across(side)] = indices + along;
  return grid_nodes(
      grid, &(NodeSelection){{count[0], count[1], count[2]}, {list[0], list[1], list[2]}, NULL},
      nodes);
}

int wall_area_add(const Grid *grid, const Segment *wall, double *area) {
  const int along = wall->span.last - wall->span.first;
  const int across = wall->across.last - wall->across.first;
  const size_t pitch = (size_t)along + 1, count = pitch * ((size_t)across + 1);
  int *indices = NULL;
  double *values = NULL;
  TRY(ALLOCATE(MOST_AXES * count, &values));
  double *const nodes[] = {values, values + count, values + 2 * count};
  int code = ALLOCATE(along + across + 2, &indices);
  if (code == 0) code = wall_nodes(grid, wall, indices, nodes);
  const bool on_body = wall->span.side == SIDE_J_MIN;
  for (int b = 0; b < across && code == 0; b++)
    for (int a = 0; a < along; a++)
      *area += (on_body ? grid_wall_share(grid, grid->ni, wall->span.first + a) : 1) *
               face_area(nodes, (size_t)b * pitch + (size_t)a, pitch);
  free(indices);
  free(values);
  return code;
}
