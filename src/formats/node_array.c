#include "formats/node_array.h"

#include "base/error.h"
#include "formats/plot3d/block.h"

#include <math.h>
#include <string.h>

enum { PLANES_HELD = 8 }; // of a large file, resident at once

int node_array_open(const char *path, NodeArray *array) {
  *array = (NodeArray){0};
  const int code = plot3d_open(path, &array->file);
  array->path = array->file.path;
  return code;
}

static int read_cgns(NodeArray *array) {
  Plot3dFile *file = &array->file;
  CgnsTree *tree = &array->tree;
  int code = cgns_tree_open(file->path, file->bytes, file->size, file->mapped, tree);
  plot3d_drop_bytes(file);
  if (code == 0) code = cgns_zone_read(tree, &array->zone);
  array->recognised = true;
  array->format = "CGNS";
  array->form = tree->form;
  array->rank = array->zone.rank;
  memcpy(array->extent, array->zone.extent, sizeof array->extent);
  if (!cgns_zone_is_in_file(&array->zone)) cgns_tree_close(tree);
  return code;
}

int node_array_identify(NodeArray *array, ParallelRead readers) {
  Plot3dFile *file = &array->file;
  if (cgns_is_file(file->bytes, file->size)) return read_cgns(array);
  const int code = plot3d_identify(file, readers);
  array->recognised = file->recognised;
  array->format = "Plot3D";
  array->form = file->form;
  array->rank = file->rank;
  memcpy(array->extent, file->extent, sizeof array->extent);
  return code;
}

double node_array_coordinate(const NodeArray *array, Plot3dCursor *cursor, int axis, size_t node) {
  if (array->zone.rank > 0) return array->zone.coordinates[axis][node];
  return plot3d_coordinate(&array->file, cursor, axis, node);
}

int node_array_select(const NodeArray *array, int axis, const BlockSelection *selection,
                      double *values) {
  const bool in_file = cgns_zone_is_in_file(&array->zone);
  if (in_file) TRY(cgns_zone_select(&array->tree, &array->zone, axis, selection, values));
  const int *const *at = selection->at;
  Plot3dCursor cursor = {0};
  for (int c = 0; c < selection->count[2]; c++) {
    for (int b = 0; b < selection->count[1]; b++) {
      const size_t row = ((size_t)at[2][c] * array->extent[1] + at[1][b]) * array->extent[0];
      double *to = values + c * selection->stride[2] + b * selection->stride[1];
      for (int a = 0; a < selection->count[0]; a++) {
        double *value = to + a * selection->stride[0];
        if (!in_file) *value = node_array_coordinate(array, &cursor, axis, row + at[0][a]);
        if (fabs(*value) < 1e30) continue;
        return FAILURE(ERROR_INPUT,
                       "%s: the node at i = %d, j = %d, k = %d is not a finite point; write the "
                       "grid again",
                       array->path, at[0][a] + 1, at[1][b] + 1, at[2][c] + 1);
      }
    }
    if (c % PLANES_HELD == PLANES_HELD - 1) plot3d_release_pages(&array->file);
  }
  plot3d_release_pages(&array->file);
  return 0;
}

size_t node_array_holes(const NodeArray *array) { return plot3d_holes(&array->file); }

void node_array_close(NodeArray *array) {
  cgns_zone_release(&array->zone);
  cgns_tree_close(&array->tree);
  plot3d_close(&array->file);
}
