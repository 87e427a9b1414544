// Makes the rows of a file into a right half-wing from its root out, or says why they are none.
#ifndef OGIVE_GEOMETRY_WING_PLANFORM_CHECKS_H
#define OGIVE_GEOMETRY_WING_PLANFORM_CHECKS_H

#include "base/notes.h"
#include "geometry/wing/planform.h"

// Whether the panel between two rows climbs or falls too steeply for sections at constant y.
bool panel_is_steep(const PlanformRow *inner, const PlanformRow *outer);
// Turns and mirrors the rows as need be, and keeps one half of a whole wing.
int planform_orient(Planform *planform, char notes[NOTES_SIZE]);
// Of oriented rows.
int planform_check(Planform *planform, char notes[NOTES_SIZE]);

#endif
