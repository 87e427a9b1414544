#include "mesh/core/segment_names.h"

#include "base/error.h"
#include "mesh/core/grid_line.h"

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
