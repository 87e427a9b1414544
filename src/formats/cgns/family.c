#include "formats/cgns/family.h"

#include <stdio.h>
#include <string.h>

static bool is_family(const CgnsNode *node) { return node && strcmp(node->label, "Family_t") == 0; }

static const CgnsNode *family_at(const CgnsNode *node, const char *path) {
  while (node && *(path += strspn(path, "/")) != '\0') {
    char name[CGNS_WORD_SIZE];
    const int length = (int)strcspn(path, "/");
    (void)snprintf(name, sizeof name, "%.*s", length, path);
    node = cgns_named(node, name);
    path += length;
  }
  return is_family(node) ? node : NULL;
}

// How many families of this name lie at any depth below a node.
// NOLINTNEXTLINE(misc-no-recursion): the depth of the tree bounds it
static int count_families(const CgnsNode *node, const char *name, const CgnsNode **found) {
  int count = 0;
  for (const CgnsNode *at = cgns_labelled(node, "Family_t"); at; at = cgns_next(node, at)) {
    const bool matches = strcmp(at->name, name) == 0;
    if (matches) *found = at;
    count += matches + count_families(at, name, found);
  }
  return count;
}

// A path starts at the base, the root or the zone. If it leads nowhere, as when a base has been
// renamed, its last part will do, provided that only one family has that name.
static const CgnsNode *family_named(const CgnsNode *zone, const CgnsNode *name) {
  const CgnsNode *base = zone->parent, *starts[] = {base, base->parent, zone}, *found = NULL;
  for (int s = 0; s < 3 && name->whole && !found; s++) found = family_at(starts[s], name->whole);
  if (found) return found;
  return count_families(base, name->text, &found) == 1 ? found : NULL;
}

// A nested family that has no condition takes that of the family round it.
static const CgnsNode *condition_in(const CgnsNode *family) {
  for (; is_family(family); family = family->parent)
    if (cgns_labelled(family, "FamilyBC_t")) return cgns_labelled(family, "FamilyBC_t");
  return NULL;
}

const CgnsNode *cgns_family_condition(const CgnsNode *boundary) {
  static const char *const labels[] = {"FamilyName_t", "AdditionalFamilyName_t"};
  const CgnsNode *zone = boundary->parent->parent, *found = NULL;
  for (int l = 0; l < 2; l++)
    for (const CgnsNode *name = cgns_labelled(boundary, labels[l]); name && !found;
         name = cgns_next(boundary, name))
      found = condition_in(family_named(zone, name));
  return found;
}
