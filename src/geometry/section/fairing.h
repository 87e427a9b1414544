// Smoothing of points that are visibly noisy, as measured or coarsely rounded ones are.
#ifndef OGIVE_GEOMETRY_SECTION_FAIRING_H
#define OGIVE_GEOMETRY_SECTION_FAIRING_H

#include "base/notes.h"
#include "geometry/points.h"
#include "geometry/section/outline.h"

// Moves noisy points onto a smooth curve, marks their corners, and notes how far they moved. Points
// that are not noisy are left unchanged.
int fair_knots(Outline *knots, bool *faired, char notes[NOTES_SIZE]);

#endif
