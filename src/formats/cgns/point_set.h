// The PointRange or PointList of a CGNS boundary, as boxes of the zone's nodes.
#ifndef OGIVE_FORMATS_CGNS_POINT_SET_H
#define OGIVE_FORMATS_CGNS_POINT_SET_H

#include "formats/cgns/tree.h"
#include "formats/patch.h"

// Adds a copy of `patch` for each box. `owner` is the boundary or the interface, and `points` is
// its child, or NULL if it lacks one.
int cgns_point_set_read(const CgnsTree *tree, const CgnsNode *owner, const CgnsNode *points,
                        const int extent[3], Patch patch, PatchList *patches);

#endif
