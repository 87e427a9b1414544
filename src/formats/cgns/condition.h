// What a CGNS boundary condition says of the flow: its type, and its data (SIDS, section 9).
#ifndef OGIVE_FORMATS_CGNS_CONDITION_H
#define OGIVE_FORMATS_CGNS_CONDITION_H

#include "formats/cgns/tree.h"
#include "formats/patch.h"

// Fills all of a patch but its box, from a BC_t node and its family.
int cgns_condition_read(const CgnsTree *tree, const CgnsNode *boundary, Patch *patch);
bool cgns_condition_is_overset(const CgnsNode *boundary);

#endif
