#include "formats/node_array.h"

#include "base/error.h"
#include "formats/plot3d/block.h"

#include <stdlib.h>
#include <string.h>

enum { NODES_HELD = 1 << 18 }; // the stretch of a large file that is resident at once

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
  if (cgns_zone_is_in_file(&array->zone))
    return cgns_zone_select(&array->tree, &array->zone, axis, selection, values);
  const int *const *at = selection->at;
  Plot3dCursor cursor = {0};
  ptrdiff_t released = 0;
  for (int c = 0; c < selection->count[2]; c++)
    for (int b = 0; b < selection->count[1]; b++) {
      const ptrdiff_t row = ((ptrdiff_t)at[2][c] * array->extent[1] + at[1][b]) * array->extent[0];
      if (labs(row - released) > NODES_HELD) {
        plot3d_release_pages(&array->file);
        released = row;
      }
      double *to = values + c * selection->stride[2] + b * selection->stride[1];
      for (int a = 0; a < selection->count[0]; a++)
        to[a * selection->stride[0]] =
            node_array_coordinate(array, &cursor, axis, (size_t)(row + at[0][a]));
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
