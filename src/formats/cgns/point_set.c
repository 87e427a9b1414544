#include "formats/cgns/point_set.h"

#include "base/allocate.h"
#include "base/error.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_POINTS = 1 << 22 };

static int refuse_points(const CgnsTree *tree, const CgnsNode *owner) {
  return FAILURE(ERROR_INPUT,
                 "%s: the points of its boundary %s cover no faces on a side of the zone; write "
                 "it again with a PointRange",
                 tree->name, owner->name);
}

static int append(const CgnsTree *tree, const Patch *patch, PatchList *patches) {
  if (patches->count == PATCH_LIMIT)
    return FAILURE(ERROR_INPUT, "%s names more than the limit of %d boundaries; merge some",
                   tree->name, PATCH_LIMIT);
  patches->at[patches->count++] = *patch;
  return 0;
}

// The box round the points; false if they leave the zone.
static bool bound_points(const CgnsNode *points, const double *values, const int extent[3],
                         Patch *patch) {
  const size_t indices = (size_t)points->size[0];
  for (size_t d = 0; d < indices; d++) {
    double low = INFINITY, high = -INFINITY;
    for (size_t at = d; at < (size_t)points->count; at += indices) {
      low = fmin(low, values[at]);
      high = fmax(high, values[at]);
    }
    if (!(low >= 1 && low <= high && high <= extent[d])) return false;
    patch->low[d] = (int)low - 1;
    patch->high[d] = (int)high - 1;
  }
  return true;
}

static bool fills_box(const CgnsNode *points, const Patch *box) {
  double filled = 1;
  for (int d = 0; d < 3; d++) filled *= box->high[d] - box->low[d] + 1;
  return strcmp(points->label, "IndexRange_t") == 0 || filled == points->size[1];
}

// Of a box of faces or cells: the index that is fixed at an end, and is not that of a thin block.
static int normal_of(const char *location, const int extent[3], const Patch *patch) {
  if (location[0] >= 'I' && location[0] <= 'K') return location[0] - 'I';
  int normal = 2;
  for (int d = 2; d >= 0; d--)
    if (patch->low[d] == patch->high[d] &&
        (extent[d] > 2 || patch->low[normal] < patch->high[normal]) &&
        (patch->low[d] == 0 || patch->low[d] >= extent[d] - 2))
      normal = d;
  return normal;
}

static void widen_to_nodes(const char *location, const int extent[3], Patch *patch) {
  const int normal = normal_of(location, extent, patch);
  for (int d = 0; d < 3; d++)
    if (d != normal && patch->high[d] < extent[d] - 1) patch->high[d]++;
  if (patch->low[normal] == patch->high[normal] && patch->low[normal] > 0 &&
      patch->low[normal] == extent[normal] - 2)
    patch->low[normal] = ++patch->high[normal];
}

// The faces that a list covers on one side of the zone. Face (a, b) is at[b * width + a], as is the
// node at its first corner.
typedef struct {
  int normal, level; // the index that is constant on the side, and its value
  int along, across;
  size_t width, depth; // in nodes
  bool *at;
} Coverage;

// A list of face centres may number those at the end of an index by their nodes or by their cells.
static void mark_points(const CgnsNode *points, const double *values, bool centred, Coverage side) {
  const size_t indices = (size_t)points->size[0];
  for (size_t n = 0; n < (size_t)points->size[1]; n++) {
    int node[3] = {0};
    for (size_t d = 0; d < indices; d++) node[d] = (int)fmax(1, values[n * indices + d]) - 1;
    const int inside = side.level - node[side.normal];
    if (inside == 0 || (centred && inside == 1 && side.level > 1))
      side.at[(size_t)node[side.across] * side.width + (size_t)node[side.along]] = true;
  }
}

// A list of vertices covers each face whose corners are all in it. The side of a 2D zone has one
// row of nodes, and one of faces.
static void mark_faces(bool centred, Coverage side) {
  const size_t up = side.depth > 1 ? side.width : 0;
  for (size_t n = 0; n < side.width * side.depth; n++) {
    const bool is_face = (n + 1) % side.width != 0 && n + up < side.width * side.depth;
    side.at[n] = is_face && side.at[n] &&
                 (centred || (side.at[n + 1] && side.at[n + up] && side.at[n + up + 1]));
  }
}

// Takes off the widest rectangle from a face, and then the deepest.
static void take_rectangle(Coverage side, size_t face, Patch *patch) {
  size_t wide = 0, deep = 0;
  while (side.at[face + wide]) wide++;
  for (size_t row = face; row < side.width * side.depth && !memchr(side.at + row, 0, wide);
       row += side.width, deep++)
    memset(side.at + row, 0, wide);
  patch->low[side.normal] = patch->high[side.normal] = side.level;
  patch->low[side.along] = (int)(face % side.width);
  patch->high[side.along] = patch->low[side.along] + (int)wide;
  patch->low[side.across] = (int)(face / side.width);
  patch->high[side.across] = patch->low[side.across] + (side.depth > 1 ? (int)deep : 0);
}

static Coverage side_of_zone(const int extent[3], int side) {
  const int normal = side / 2, first = normal == 0, second = normal == 2 ? 1 : 2;
  const int along = extent[first] > 1 ? first : second, across = first + second - along;
  return (Coverage){normal, side % 2 * (extent[normal] - 1), along,
                    across, (size_t)extent[along],           (size_t)extent[across],
                    NULL};
}

// A list may have several pieces, on several sides.
static int add_pieces(const CgnsTree *tree, const CgnsNode *points, const double *values,
                      const char *location, const int extent[3], Patch patch, PatchList *patches) {
  const bool centred = strstr(location, "Center") != NULL;
  int code = 0;
  for (int s = 0; s < 6 && code == 0; s++) {
    Coverage side = side_of_zone(extent, s);
    if (extent[side.normal] == 1 || (centred && location[0] != 'I' + side.normal)) continue;
    TRY(ALLOCATE(side.width * side.depth, &side.at));
    mark_points(points, values, centred, side);
    mark_faces(centred, side);
    for (size_t face = 0; face < side.width * side.depth && code == 0; face++) {
      if (!side.at[face]) continue;
      take_rectangle(side, face, &patch);
      code = append(tree, &patch, patches);
    }
    free(side.at);
  }
  return code;
}

static int add_boxes(const CgnsTree *tree, const CgnsNode *owner, const CgnsNode *points,
                     const double *values, const int extent[3], Patch patch, PatchList *patches) {
  const CgnsNode *given = cgns_labelled(owner, "GridLocation_t");
  const char *location = given ? given->text : "Vertex";
  if (!bound_points(points, values, extent, &patch)) return 0;
  if (!fills_box(points, &patch))
    return add_pieces(tree, points, values, location, extent, patch, patches);
  if (strstr(location, "Center")) widen_to_nodes(location, extent, &patch);
  return append(tree, &patch, patches);
}

int cgns_point_set_read(const CgnsTree *tree, const CgnsNode *owner, const CgnsNode *points,
                        const int extent[3], Patch patch, PatchList *patches) {
  const int before = patches->count;
  if (points && points->rank == 2 && points->size[0] >= 2 && points->size[0] <= 3 &&
      points->size[1] <= MOST_POINTS) {
    double *values = NULL;
    int code = cgns_tree_numbers(tree, points, &values);
    if (code == 0) code = add_boxes(tree, owner, points, values, extent, patch, patches);
    free(values);
    TRY(code);
  }
  if (patches->count > before) return 0;
  if (patch.condition != CONDITION_NONE) return refuse_points(tree, owner);
  // A condition that cannot be used is only warned of, so it needs no box.
  memset(patch.low, 0, sizeof patch.low);
  memset(patch.high, 0, sizeof patch.high);
  return append(tree, &patch, patches);
}
