#include "mesh/core/segments.h"

#include "base/error.h"
#include "mesh/core/grid_line.h"

#include <stdlib.h>

// The size of the face that begins at this node, in rows of `pitch` nodes.
static double face_size(const Grid *grid, const Position *at, int pitch) {
  if (!grid_is_3d(grid)) return position_distance(at[0], at[1]);
  const Position area = face_area_vector(at[0], at[1], at[pitch + 1], at[pitch]);
  return hypot(hypot(area.x, area.y), area.z);
}

static int measure_wall(Grid *grid, const Segment *wall) {
  const int width = wall->span.last - wall->span.first,
            depth = wall->across.last - wall->across.first;
  const bool on_body = wall->span.side == SIDE_J_MIN;
  Position *nodes = NULL;
  const int code = grid_box(grid, grid_segment_box(grid, wall), &nodes);
  for (int b = 0; b < depth && code == 0; b++)
    for (int a = 0; a < width; a++)
      grid->perimeter += (on_body ? grid_wall_share(grid, grid->ni, wall->span.first + a) : 1) *
                         face_size(grid, nodes + (ptrdiff_t)b * (width + 1) + a, width + 1);
  free(nodes);
  return code;
}

int segments_measure_walls(Grid *grid) {
  const Boundaries *boundaries = &grid->boundaries;
  for (const Segment *at = boundaries->at; at < boundaries->at + boundaries->count; at++)
    if (at->kind == BOUNDARY_WALL) TRY(measure_wall(grid, at));
  return 0;
}

int segment_condition(const Grid *grid, const Segment *segment, Condition *condition) {
  static const Condition conditions[BOUNDARY_KINDS] = {
      [BOUNDARY_INTERFACE] = CONDITION_PERIODIC, [BOUNDARY_WALL] = CONDITION_WALL,
      [BOUNDARY_SYMMETRY] = CONDITION_SYMMETRY,  [BOUNDARY_FARFIELD] = CONDITION_FARFIELD,
      [BOUNDARY_OUTFLOW] = CONDITION_OUTFLOW,    [BOUNDARY_INLET] = CONDITION_INLET,
      [BOUNDARY_OUTLET] = CONDITION_OUTLET};
  *condition = segment->data.slip ? CONDITION_SLIP : conditions[segment->kind];
  if (segment->kind != BOUNDARY_SYMMETRY) return 0;
  if (grid_is_3d(grid)) {
    Position net;
    double area = 0;
    TRY(grid_segment_area(grid, segment, &net, &area));
    if (area <= 1e-12 * grid->perimeter) *condition = CONDITION_AXIS;
  }
  if (!grid->axisymmetric) return 0;
  PointList nodes;
  const int code = grid_span(grid, segment->span, &nodes);
  if (code == 0 && points_box(nodes.at, nodes.count).y_max == 0) *condition = CONDITION_AXIS;
  points_release(&nodes);
  return code;
}
