#include "formats/cgns/patches.h"

#include "base/error.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_POINTS = 1 << 22 };

// The first prefix that matches decides.
static Condition condition_of(const char *type) {
  static const struct {
    const char *begins;
    Condition condition;
  } kinds[] = {{"BCWall", CONDITION_WALL},
               {"BCSymmetryPolar", CONDITION_AXIS},
               {"BCSymmetry", CONDITION_SYMMETRY},
               {"BCDegenerateLine", CONDITION_SYMMETRY},
               {"BCFarfield", CONDITION_FARFIELD},
               {"BCInflowSupersonic", CONDITION_FARFIELD},
               {"BCInflow", CONDITION_INLET},
               {"BCTunnelInflow", CONDITION_INLET},
               {"BCOutflowSupersonic", CONDITION_OUTFLOW},
               {"BCOutflow", CONDITION_OUTLET},
               {"BCTunnelOutflow", CONDITION_OUTLET},
               {"BCExtrapolate", CONDITION_OUTLET}};
  for (size_t k = 0; k < sizeof kinds / sizeof *kinds; k++)
    if (strncmp(type, kinds[k].begins, strlen(kinds[k].begins)) == 0) return kinds[k].condition;
  return CONDITION_NONE;
}

// The node that gives a boundary's type: itself, or its family's.
static const CgnsNode *typed_node(const CgnsNode *base, const CgnsNode *zone,
                                  const CgnsNode *boundary) {
  const CgnsNode *name = cgns_labelled(boundary, "FamilyName_t");
  if (!name || condition_of(boundary->text) != CONDITION_NONE) return boundary;
  const CgnsNode *type = cgns_labelled(cgns_named(base, name->text), "FamilyBC_t");
  if (!type) type = cgns_labelled(cgns_named(zone, name->text), "FamilyBC_t");
  for (const CgnsNode *family = cgns_labelled(base, "Family_t"); family && !type;
       family = cgns_next(base, family))
    type = cgns_labelled(cgns_named(family, name->text), "FamilyBC_t");
  return type ? type : boundary;
}

static const char *connection_type(const CgnsNode *connection) {
  const CgnsNode *type = cgns_labelled(connection, "GridConnectivityType_t");
  return type ? type->text : "Overset"; // the standard's default
}

bool cgns_zone_is_overset(const CgnsNode *base, const CgnsNode *zone) {
  const CgnsNode *interfaces = cgns_labelled(zone, "ZoneGridConnectivity_t");
  const CgnsNode *all = cgns_labelled(zone, "ZoneBC_t");
  for (const CgnsNode *interface = cgns_labelled(interfaces, "GridConnectivity_t"); interface;
       interface = cgns_next(interfaces, interface))
    if (strcmp(connection_type(interface), "Overset") == 0) return true;
  for (const CgnsNode *bc = cgns_labelled(all, "BC_t"); bc; bc = cgns_next(all, bc)) {
    const CgnsNode *type = typed_node(base, zone, bc);
    if (strcmp(type->text, "BCOverset") == 0 || cgns_named(type, "BCOverset")) return true;
  }
  return cgns_labelled(interfaces, "OversetHoles_t") != NULL;
}

static int refuse_range(const CgnsTree *tree, const CgnsNode *owner) {
  return FAILURE(ERROR_INPUT,
                 "%s: the range of its boundary %s is no rectangle of nodes on a face of the zone; "
                 "write it again with a PointRange",
                 tree->name, owner->name);
}

// The box of a range's two corners, or of a list that fills one.
static bool bound_points(const CgnsNode *points, const double *values, const int extent[3],
                         Patch *patch) {
  const size_t indices = (size_t)points->size[0];
  double filled = 1;
  for (size_t d = 0; d < indices; d++) {
    double low = INFINITY, high = -INFINITY;
    for (size_t at = d; at < (size_t)points->count; at += indices) {
      low = fmin(low, values[at]);
      high = fmax(high, values[at]);
    }
    if (!(low >= 1 && low <= high && high <= extent[d])) return false;
    patch->low[d] = (int)low - 1;
    patch->high[d] = (int)high - 1;
    filled *= high - low + 1;
  }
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

static int add_patch(const CgnsTree *tree, const CgnsNode *owner, const CgnsNode *points,
                     const int extent[3], Condition condition, PatchList *patches) {
  if (!points || points->rank != 2 || points->size[0] < 2 || points->size[0] > 3 ||
      points->size[1] > MOST_POINTS)
    return refuse_range(tree, owner);
  if (patches->count == PATCH_LIMIT)
    return FAILURE(ERROR_INPUT, "%s names more than the limit of %d boundaries; merge some",
                   tree->name, PATCH_LIMIT);
  Patch *patch = &patches->at[patches->count++];
  *patch = (Patch){.condition = condition};
  double *values = NULL;
  int code = cgns_tree_numbers(tree, points, &values);
  if (code == 0 && !bound_points(points, values, extent, patch)) code = refuse_range(tree, owner);
  free(values);
  const CgnsNode *location = cgns_labelled(owner, "GridLocation_t");
  if (code == 0 && location && strstr(location->text, "Center"))
    widen_to_nodes(location->text, extent, patch);
  return code;
}

static const CgnsNode *points_of(const CgnsNode *owner) {
  const CgnsNode *range = cgns_named(owner, "PointRange");
  return range ? range : cgns_named(owner, "PointList");
}

// Which faces meet is then found from the nodes, as for an interface that the user names.
static int add_interface(const CgnsTree *tree, const CgnsNode *zone, const CgnsNode *interface,
                         const int extent[3], PatchList *patches) {
  if (strcmp(interface->text, zone->name) != 0)
    return FAILURE(
        ERROR_INPUT,
        "%s is one zone of a multi-block grid: %s connects it to %s, which the file lacks; "
        "merge the blocks",
        tree->name, interface->name, interface->text);
  if (strcmp(interface->label, "GridConnectivity_t") == 0 &&
      strcmp(connection_type(interface), "Abutting1to1") != 0)
    return FAILURE(
        ERROR_INPUT,
        "%s: %s is a patched interface, whose nodes do not match; make them match one to one",
        tree->name, interface->name);
  TRY(add_patch(tree, interface, points_of(interface), extent, CONDITION_PERIODIC, patches));
  const CgnsNode *donor = cgns_named(interface, "PointRangeDonor");
  if (!donor) donor = cgns_named(interface, "PointListDonor");
  return donor ? add_patch(tree, interface, donor, extent, CONDITION_PERIODIC, patches) : 0;
}

int cgns_patches_read(const CgnsTree *tree, const CgnsNode *base, const CgnsNode *zone,
                      const int extent[3], PatchList *patches) {
  const CgnsNode *all = cgns_labelled(zone, "ZoneBC_t");
  for (const CgnsNode *bc = cgns_labelled(all, "BC_t"); bc; bc = cgns_next(all, bc)) {
    const Condition condition = condition_of(typed_node(base, zone, bc)->text);
    if (condition != CONDITION_NONE)
      TRY(add_patch(tree, bc, points_of(bc), extent, condition, patches));
  }
  const CgnsNode *interfaces = cgns_labelled(zone, "ZoneGridConnectivity_t");
  for (int c = 0; interfaces && c < interfaces->child_count; c++)
    if (strncmp(interfaces->children[c].label, "GridConnectivity", 16) == 0)
      TRY(add_interface(tree, zone, &interfaces->children[c], extent, patches));
  return 0;
}
