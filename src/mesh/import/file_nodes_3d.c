#include "mesh/import/file_nodes_3d.h"

#include "base/allocate.h"
#include "base/error.h"

#include <stdlib.h>

// `indices` has room for all three of the selection's lists.
static BlockSelection in_file(const Numbering *numbering, const NodeSelection *selection,
                              int *indices) {
  const int count[] = {selection->count[AXIS_I], selection->count[AXIS_J],
                       selection->count[AXIS_K]};
  const int *const at[] = {selection->at[AXIS_I], selection->at[AXIS_J], selection->at[AXIS_K]};
  BlockSelection block = {.count = {0}};
  size_t stride = 1;
  for (int axis = 0; axis < MOST_AXES; stride *= (size_t)count[axis++]) {
    const int direction = numbering_direction(numbering, axis);
    block.count[direction] = count[axis];
    block.stride[direction] = stride;
    block.at[direction] = indices;
    for (int n = 0; n < count[axis]; n++) *indices++ = numbering_node(numbering, axis, at[axis][n]);
  }
  return block;
}

static void turn_and_mend(const FileBlock3d *solid, const BlockSelection *block, double *x,
                          double *y, double *z) {
  for (int c = 0; c < block->count[2]; c++)
    for (int b = 0; b < block->count[1]; b++)
      for (int a = 0; a < block->count[0]; a++) {
        const size_t n = a * block->stride[0] + b * block->stride[1] + c * block->stride[2];
        const int node[] = {block->at[0][a], block->at[1][b], block->at[2][c]};
        const Position *mended = solid_mends_find(&solid->mends, solid->array->extent, node);
        const Position at =
            mended ? *mended : solid_axes_apply(solid->axes, (Position){x[n], y[n], z[n]});
        x[n] = at.x;
        y[n] = at.y;
        z[n] = at.z;
      }
}

int file_nodes_3d(const FileBlock3d *solid, const NodeSelection *selection, double *x, double *y,
                  double *z) {
  int *indices = NULL;
  TRY(ALLOCATE(selection->count[AXIS_I] + selection->count[AXIS_J] + selection->count[AXIS_K] + 1,
               &indices));
  const BlockSelection block = in_file(&solid->numbering, selection, indices);
  double *const coordinates[] = {x, y, z};
  int code = 0;
  for (int axis = 0; axis < 3 && code == 0; axis++)
    code = node_array_select(solid->array, axis, &block, coordinates[axis]);
  if (code == 0) turn_and_mend(solid, &block, x, y, z);
  free(indices);
  return code;
}
