// Reshapes the panels of an AVL surface, where a vortex lattice allows what a wing's grid does not.
#ifndef OGIVE_FORMATS_AVL_PANELS_H
#define OGIVE_FORMATS_AVL_PANELS_H

#include "geometry/wing/planform.h"

// As a fraction of the chord: sections closer than this across the stream are at the same place.
#define AVL_WIDEST_JOINT 0.1

// The area of the panels that end at the rows after `first`, up to `last`, in their own planes.
double panels_area(const Planform *planform, int first, int last);
// Keeps the largest run of panels that go one way along y and are not steep, if there is any.
// Returns the line of a section that was dropped with its panel, or 0.
int panels_keep_shallow(Planform *planform);
// Turns the sections over if they run from right to left, as AVL does; returns whether they do.
bool panels_invert_if_reversed(Planform *planform);

// The remaining functions need rows that planform_orient has ordered.

// Merges two sections at the same y if they are alike, and otherwise moves them a little apart.
void panels_spread_steps(Planform *planform, char notes[NOTES_SIZE]);
// Continues the root section to y = 0, unless the gap is wider than the wing.
int panels_close_root_gap(Planform *planform, char notes[NOTES_SIZE]);

#endif
