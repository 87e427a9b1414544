// The boundary conditions and interfaces of a CGNS zone, as boxes of its nodes.
#ifndef OGIVE_FORMATS_CGNS_PATCHES_H
#define OGIVE_FORMATS_CGNS_PATCHES_H

#include "formats/cgns/tree.h"
#include "formats/patch.h"

// The interfaces come last. A type that Ogive has no condition for is CONDITION_NONE.
int cgns_patches_read(const CgnsTree *tree, const CgnsNode *zone, const int extent[3],
                      PatchList *patches);
bool cgns_zone_is_overset(const CgnsNode *zone);

#endif
