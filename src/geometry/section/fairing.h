// Smoothing of points that are visibly noisy, as measured or coarsely rounded ones are.
#ifndef OGIVE_GEOMETRY_SECTION_FAIRING_H
#define OGIVE_GEOMETRY_SECTION_FAIRING_H

#include "base/notes.h"
#include "geometry/section/outline.h"

// Moves them onto a smooth curve, marks their corners and says how far they moved. Others stay as
// they are.
int fair_knots(Outline *knots, bool *faired, char notes[NOTES_SIZE]);

#endif
