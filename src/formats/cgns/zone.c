#include "formats/cgns/zone.h"

#include "base/allocate.h"
#include "base/error.h"
#include "formats/cgns/units.h"
#include "formats/grid_limits.h"

#include <limits.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static bool is_structured(const CgnsNode *zone) {
  const CgnsNode *type = cgns_labelled(zone, "ZoneType_t");
  return !type || strcmp(type->text, "Structured") == 0; // the earliest files have no ZoneType
}

// A base of fewer dimensions only holds surfaces or lines of the others.
static double most_dimensions(const CgnsNode *root) {
  double most = 0;
  for (const CgnsNode *base = cgns_labelled(root, "CGNSBase_t"); base; base = cgns_next(root, base))
    if (cgns_labelled(base, "Zone_t")) most = fmax(most, base->few[0]);
  return most;
}

// Checks that a base holds one structured zone.
static int find_zone_in(const CgnsTree *tree, const CgnsNode *base, const CgnsNode **found) {
  int zones = 0;
  bool overset = false, structured = true;
  for (const CgnsNode *zone = cgns_labelled(base, "Zone_t"); zone;
       zone = cgns_next(base, zone), zones++) {
    overset |= cgns_zone_is_overset(zone);
    structured &= is_structured(zone);
    *found = zone;
  }
  if (zones == 1 && structured && !overset) return 0;
  const char *kind = overset ? "an overset" : "a multi-block";
  return FAILURE(ERROR_INPUT,
                 "%s is %s CGNS grid (%d zone%s), and only a single structured block can be used; "
                 "%s, or give the section's coordinates to -body",
                 tree->name, structured ? kind : "an unstructured", zones, zones > 1 ? "s" : "",
                 structured && !overset ? "merge the blocks" : "make one that fills the domain");
}

static bool has_structured_grid(const CgnsNode *base) {
  const CgnsNode *zone = cgns_labelled(base, "Zone_t");
  return is_structured(zone) && cgns_labelled(zone, "GridCoordinates_t");
}

// Each base is a case of its own. The first that has a structured grid is read.
static int find_zone(const CgnsTree *tree, const CgnsNode **found, char notes[NOTES_SIZE]) {
  const CgnsNode *root = &tree->root, *chosen = NULL;
  const double dimensions = most_dimensions(root);
  int bases = 0;
  for (const CgnsNode *base = cgns_labelled(root, "CGNSBase_t"); base;
       base = cgns_next(root, base)) {
    if (base->few[0] != dimensions || !cgns_labelled(base, "Zone_t")) continue;
    bases++;
    if (!chosen || (!has_structured_grid(chosen) && has_structured_grid(base))) chosen = base;
  }
  if (!chosen)
    return FAILURE(ERROR_INPUT, "%s holds no CGNS zone; give a file with a grid in it", tree->name);
  if (bases > 1)
    notes_add(notes, "warning: the file has %d bases, and only the one named %s is used", bases,
              chosen->name);
  return find_zone_in(tree, chosen, found);
}

static int read_extent(const CgnsTree *tree, const CgnsNode *node, int extent[3]) {
  const int indices = (int)fmin(node->size[0], 4);
  if (indices < 2 || indices > 3 || node->count != 3 * indices)
    return FAILURE(ERROR_INPUT,
                   "%s: its zone has neither two indices nor three; give a 2D or 3D grid",
                   tree->name);
  double nodes = 1;
  for (int d = 0; d < 3; d++) {
    const double count = d < indices ? node->few[d] : 1;
    if (!(count >= 1)) return cgns_refuse_damaged(tree->name, "its zone has no nodes");
    extent[d] = (int)fmin(count, 2e9);
    nodes *= count;
  }
  if (block_thin_index(extent) < 0) return block_check_3d(tree->name, extent);
  if (nodes <= CGNS_MAX_NODES) return 0;
  return FAILURE(
      ERROR_INPUT,
      "%s has %dx%dx%d nodes, past the limit of %d for a thin CGNS grid; save it as Plot3D, "
      "which each rank reads only its part of",
      tree->name, extent[0], extent[1], extent[2], CGNS_MAX_NODES);
}

// A rind is the layers of ghost nodes that are stored at each end of each index.
static int read_coordinate(const CgnsTree *tree, const CgnsNode *array, const CgnsNode *rind,
                           CgnsZone *zone) {
  const int *extent = zone->extent;
  double **values = &zone->coordinates[zone->rank++];
  size_t before[3], stored[3];
  for (size_t d = 0; d < 3; d++) {
    const double low = rind ? rind->few[2 * d] : 0, high = rind ? rind->few[2 * d + 1] : 0;
    if (!(low >= 0 && low <= 4 && high >= 0 && high <= 4) || array->rank > 3 ||
        array->size[d] != extent[d] + floor(low) + floor(high))
      return cgns_refuse_damaged(tree->name,
                                 path_format("%s is not of the zone's size", array->name).text);
    before[d] = (size_t)low;
    zone->rind[d] = (int)low;
    stored[d] = (size_t)array->size[d];
  }
  if (block_thin_index(extent) < 0) {
    zone->arrays[zone->rank - 1] = array;
    return 0;
  }
  TRY(cgns_tree_numbers(tree, array, values));
  const size_t ni = (size_t)extent[0], nj = (size_t)extent[1];
  for (size_t row = 0; rind && row < nj * (size_t)extent[2]; row++) {
    const size_t from = (row / nj + before[2]) * stored[1] + row % nj + before[1];
    memmove(*values + row * ni, *values + from * stored[0] + before[0], ni * sizeof **values);
  }
  return 0;
}

static int read_coordinates(const CgnsTree *tree, const CgnsNode *node, CgnsZone *zone) {
  static const char *const names[] = {"CoordinateX", "CoordinateY", "CoordinateZ"};
  const CgnsNode *grid = cgns_named(node, "GridCoordinates");
  if (!grid) grid = cgns_labelled(node, "GridCoordinates_t");
  for (int axis = 0; axis < 3; axis++) {
    const CgnsNode *array = cgns_named(grid, names[axis]);
    if (!array) continue;
    const double metres = cgns_metres(array);
    if (metres > 0 && zone->metres > 0 && metres != zone->metres)
      return FAILURE(ERROR_INPUT, "%s: its coordinates are in different units; write them in one",
                     tree->name);
    zone->metres = fmax(zone->metres, metres);
    TRY(read_coordinate(tree, array, cgns_labelled(grid, "Rind_t"), zone));
  }
  if (zone->rank >= 2) return 0;
  return FAILURE(ERROR_INPUT,
                 "%s: its zone lacks CoordinateX and CoordinateY; give a grid in Cartesian "
                 "coordinates",
                 tree->name);
}

static int read_axis(const CgnsTree *tree, const CgnsNode *base, CgnsZone *zone) {
  const CgnsNode *symmetry = cgns_labelled(base, "Axisymmetry_t");
  const CgnsNode *on_axis = cgns_named(symmetry, "AxisymmetryReferencePoint");
  const CgnsNode *along = cgns_named(symmetry, "AxisymmetryAxisVector");
  zone->axisymmetric = symmetry != NULL;
  if ((!on_axis || on_axis->few[1] == 0) && (!along || along->few[1] == 0)) return 0;
  return FAILURE(ERROR_INPUT, "%s is axisymmetric about another line than y = 0; move it there",
                 tree->name);
}

static void warn_of_motion(const CgnsNode *node, char notes[NOTES_SIZE]) {
  static const char *const labels[] = {"RotatingCoordinates_t", "RigidGridMotion_t",
                                       "ArbitraryGridMotion_t", "Gravity_t"};
  for (size_t l = 0; l < sizeof labels / sizeof *labels; l++)
    if (cgns_inherited(node, labels[l]))
      notes_add(notes, "warning: the file's %s node is not used", labels[l]);
}

int cgns_zone_read(const CgnsTree *tree, CgnsZone *zone) {
  const CgnsNode *node = NULL;
  TRY(find_zone(tree, &node, zone->notes));
  TRY(read_extent(tree, node, zone->extent));
  TRY(read_axis(tree, node->parent, zone));
  TRY(cgns_patches_read(tree, node, zone->extent, &zone->patches));
  warn_of_motion(node, zone->notes);
  return read_coordinates(tree, node, zone);
}

int cgns_zone_select(const CgnsTree *tree, const CgnsZone *zone, int axis,
                     const BlockSelection *selection, double *values) {
  const int *const *at = selection->at, *rind = zone->rind;
  int low[2] = {INT_MAX, INT_MAX}, high[2] = {0};
  for (int d = 0; d < 2; d++) {
    if (selection->count[d] == 0) return 0;
    for (int n = 0; n < selection->count[d]; n++) {
      if (at[d][n] + rind[d] < low[d]) low[d] = at[d][n] + rind[d];
      if (at[d][n] + rind[d] > high[d]) high[d] = at[d][n] + rind[d];
    }
  }
  double *rows = NULL;
  int code = ALLOCATE(zone->arrays[axis]->size[0] * (high[1] - low[1] + 1), &rows);
  for (int c = 0; c < selection->count[2] && code == 0; c++) {
    size_t pitch = 0;
    code =
        cgns_tree_rectangle(tree, zone->arrays[axis], low, high, at[2][c] + rind[2], rows, &pitch);
    for (int b = 0; b < selection->count[1] && code == 0; b++) {
      const double *from = rows + (at[1][b] + rind[1] - low[1]) * pitch;
      double *to = values + c * selection->stride[2] + b * selection->stride[1];
      for (int a = 0; a < selection->count[0]; a++)
        to[a * selection->stride[0]] = from[at[0][a] + rind[0] - low[0]];
    }
  }
  free(rows);
  return code;
}

void cgns_zone_release(CgnsZone *zone) {
  for (int axis = 0; axis < 3; axis++) free(zone->coordinates[axis]);
  *zone = (CgnsZone){0};
}
