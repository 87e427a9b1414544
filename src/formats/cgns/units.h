// The units of a CGNS data array. Its data class and units are those of the nearest node above it
// that gives them (SIDS, section 5.1).
#ifndef OGIVE_FORMATS_CGNS_UNITS_H
#define OGIVE_FORMATS_CGNS_UNITS_H

#include "formats/cgns/tree.h"

// The metres in one unit of an array of lengths; 0 if the file does not say.
double cgns_metres(const CgnsNode *array);
// The standard's name for a unit of this many metres; NULL if it has none.
const char *cgns_length_unit_name(double metres);
// A value of an array of temperatures, in K; 0 if it is not known to be dimensional.
double cgns_kelvin(const CgnsNode *array, double value);
// A value of an array over the same quantity in its ReferenceState; 0 if that cannot be told.
double cgns_over_reference(const CgnsNode *array, double value);

#endif
