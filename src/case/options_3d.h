// Checks of the options that make a flow three-dimensional.
#ifndef OGIVE_CASE_OPTIONS_3D_H
#define OGIVE_CASE_OPTIONS_3D_H

#include "case/fields.h"

// Of a case that gives a wing: refuses what only other shapes take.
int case_check_wing(Case *c);
// Refuses cell counts and stations that do not suit the shape's dimensions.
int case_check_dimensions(Case *c);

#endif
