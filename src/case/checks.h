// Checks of the options that apply only to some shapes, flows or commands. finish.c calls them.
#ifndef OGIVE_CASE_CHECKS_H
#define OGIVE_CASE_CHECKS_H

#include "case/fields.h"

// Checks of the options that shape a section: its thickness, trailing edge and flap.
int case_check_section(Case *c);

// For a case with a wing: refuses the options that only other shapes take.
int case_check_wing(Case *c);
// Refuses cell counts and stations that do not match whether the shape is 2D or 3D.
int case_check_dimensions(Case *c);

bool case_is_viscous(const Case *c);
// Call once the atmosphere, the body and the Mach numbers are known.
int case_check_viscous(Case *c);
// The Reynolds number that `length` gives at Mach 1; 0 without it.
double case_reynolds_per_mach(const Case *c);

// Refuses options that do not apply to the march's body or scheme.
int case_check_march(Case *c);

// Sets `exact_kind` from the word after `exact`, and refuses options that do not apply to it.
int case_check_exact(Case *c);

#endif
