#include "mesh/core/numbering.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

CellName numbering_cell_name(const Numbering *numbering, int axes, const int *cell) {
  CellName name = {"the file's cell at"};
  if (numbering->letter[AXIS_I] == 0) {
    (void)snprintf(name.text, sizeof name.text, axes == 3 ? "cell (%d, %d, %d)" : "cell (%d, %d)",
                   cell[AXIS_I], cell[AXIS_J], axes == 3 ? cell[AXIS_K] : 0);
    return name;
  }
  for (int direction = 0; direction < axes; direction++)
    for (int axis = 0; axis < axes; axis++) {
      if (numbering_direction(numbering, axis) != direction) continue;
      const int first = numbering_face(numbering, axis, cell[axis]) + 1;
      const size_t used = strlen(name.text);
      (void)snprintf(name.text + used, sizeof name.text - used, "%s %c = %d-%d",
                     direction > 0 ? "," : "", numbering->letter[axis], first,
                     first + abs(numbering->step[axis]));
    }
  return name;
}

static void add_range(const Numbering *numbering, int axis, NodeRange range, CellName *name) {
  const int step = numbering->step[axis], period = numbering->period[axis];
  const int low = numbering_node(numbering, axis, step > 0 ? range.first : range.last);
  const int high = low + abs(step) * (range.last - range.first);
  const bool whole_ring = period > 0 && high - low == period;
  const size_t used = strlen(name->text);
  (void)snprintf(name->text + used, sizeof name->text - used, ":%d-%d", whole_ring ? 1 : low + 1,
                 (whole_ring ? period : high - (high > period ? period : 0)) + 1);
}

CellName numbering_segment_name(const Numbering *numbering, const Boundaries *boundaries,
                                const Segment *segment) {
  static const Numbering own = {{'i', 'j', 'k'}, .step = {1, 1, 1}};
  if (numbering->letter[AXIS_I] == 0) numbering = &own;
  const Side side = segment->span.side;
  const int axes[] = {side_along(side), side_across(side)};
  const NodeRange ranges[] = {{segment->span.first, segment->span.last}, segment->across};
  CellName name;
  (void)snprintf(name.text, sizeof name.text, "%c%s", numbering->letter[side_normal(side)],
                 side_is_max(numbering_side(numbering, side)) ? "max" : "min");
  bool whole = true;
  for (int r = 0; r < 2; r++)
    whole &= ranges[r].last - ranges[r].first == boundaries_cells(boundaries, axes[r]);
  if (whole) return name;
  const bool is_3d = boundaries->cells[AXIS_K] > 0;
  const int first = is_3d && numbering->letter[axes[0]] > numbering->letter[axes[1]];
  add_range(numbering, axes[first], ranges[first], &name);
  if (is_3d) add_range(numbering, axes[1 - first], ranges[1 - first], &name);
  return name;
}
