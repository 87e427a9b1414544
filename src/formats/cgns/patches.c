#include "formats/cgns/patches.h"

#include "base/error.h"
#include "formats/cgns/condition.h"
#include "formats/cgns/point_set.h"

#include <stdio.h>
#include <string.h>

static const char *connection_type(const CgnsNode *connection) {
  const CgnsNode *type = cgns_labelled(connection, "GridConnectivityType_t");
  return type ? type->text : "Overset"; // the standard's default
}

bool cgns_zone_is_overset(const CgnsNode *zone) {
  const CgnsNode *interfaces = cgns_labelled(zone, "ZoneGridConnectivity_t");
  const CgnsNode *all = cgns_labelled(zone, "ZoneBC_t");
  for (const CgnsNode *interface = cgns_labelled(interfaces, "GridConnectivity_t"); interface;
       interface = cgns_next(interfaces, interface))
    if (strcmp(connection_type(interface), "Overset") == 0) return true;
  for (const CgnsNode *bc = cgns_labelled(all, "BC_t"); bc; bc = cgns_next(all, bc))
    if (cgns_condition_is_overset(bc)) return true;
  return cgns_labelled(interfaces, "OversetHoles_t") != NULL;
}

static const CgnsNode *points_of(const CgnsNode *owner) {
  const CgnsNode *range = cgns_named(owner, "PointRange");
  return range ? range : cgns_named(owner, "PointList");
}

// A donor in another base is named Base/Zone.
static bool is_own_donor(const CgnsNode *zone, const CgnsNode *interface) {
  if (!interface->whole || strcmp(interface->text, zone->name) != 0) return false;
  const char *path = interface->whole + (interface->whole[0] == '/');
  const CgnsNode *base = cgns_named(zone->parent->parent, path_parent(path).text);
  return !base || base == zone->parent;
}

// Which faces meet is then found from the nodes, as for an interface that the user names.
static int add_interface(const CgnsTree *tree, const CgnsNode *zone, const CgnsNode *interface,
                         const int extent[3], PatchList *patches) {
  if (!is_own_donor(zone, interface))
    return FAILURE(ERROR_INPUT,
                   "%s is one zone of a multi-block grid: %s connects it to %s; "
                   "merge the blocks",
                   tree->name, interface->name, interface->whole ? interface->whole : "no zone");
  if (strcmp(interface->label, "GridConnectivity_t") == 0 &&
      strcmp(connection_type(interface), "Abutting1to1") != 0)
    return FAILURE(
        ERROR_INPUT,
        "%s: %s is a patched interface, whose nodes do not match; make them match one to one",
        tree->name, interface->name);
  Patch patch = {.condition = CONDITION_PERIODIC, .type = "an interface"};
  (void)snprintf(patch.name, sizeof patch.name, "%s", interface->name);
  TRY(cgns_point_set_read(tree, interface, points_of(interface), extent, patch, patches));
  const CgnsNode *donor = cgns_named(interface, "PointRangeDonor");
  if (!donor) donor = cgns_named(interface, "PointListDonor");
  return donor ? cgns_point_set_read(tree, interface, donor, extent, patch, patches) : 0;
}

int cgns_patches_read(const CgnsTree *tree, const CgnsNode *zone, const int extent[3],
                      PatchList *patches) {
  const CgnsNode *all = cgns_labelled(zone, "ZoneBC_t");
  for (const CgnsNode *bc = cgns_labelled(all, "BC_t"); bc; bc = cgns_next(all, bc)) {
    Patch patch;
    TRY(cgns_condition_read(tree, bc, &patch));
    TRY(cgns_point_set_read(tree, bc, points_of(bc), extent, patch, patches));
  }
  const CgnsNode *interfaces = cgns_labelled(zone, "ZoneGridConnectivity_t");
  for (int c = 0; interfaces && c < interfaces->child_count; c++)
    if (strncmp(interfaces->children[c].label, "GridConnectivity", 16) == 0)
      TRY(add_interface(tree, zone, &interfaces->children[c], extent, patches));
  return 0;
}
