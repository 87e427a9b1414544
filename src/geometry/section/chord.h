// A section's chord and quarter-chord point, where it may have a flap down or lie at incidence.
#ifndef OGIVE_GEOMETRY_SECTION_CHORD_H
#define OGIVE_GEOMETRY_SECTION_CHORD_H

#include "base/notes.h"
#include "geometry/section/section.h"

// Refuses a given chord that cannot be in the units of a file whose body is `length` long.
int check_chord(const char *path, double chord, double length);

// The section comes scaled to reach x = 1, with that extent for its chord, and leaves at unit
// chord. If none is `given`, a normalised section keeps its scale, and any other takes the distance
// from its nose to its trailing edge.
void section_set_chord(Section *section, double given, char notes[NOTES_SIZE]);

#endif
