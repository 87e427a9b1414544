// The families of a CGNS base, which may be nested and named by a path.
#ifndef OGIVE_FORMATS_CGNS_FAMILY_H
#define OGIVE_FORMATS_CGNS_FAMILY_H

#include "formats/cgns/tree.h"

// The FamilyBC_t node that a BC_t node refers to; NULL if there is none.
const CgnsNode *cgns_family_condition(const CgnsNode *boundary);

#endif
