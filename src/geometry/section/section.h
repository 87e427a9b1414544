// A section's own points, checked, at unit chord and in the grid's order. The foremost point is at
// the origin; the rearmost falls short of x = 1 if a flap is deflected or the section is drawn at
// an angle of attack.
#ifndef OGIVE_GEOMETRY_SECTION_SECTION_H
#define OGIVE_GEOMETRY_SECTION_SECTION_H

#include "base/notes.h"
#include "geometry/points.h"

typedef struct {
  // Clockwise, from the lower surface's trailing edge around the nose to the upper surface's. The
  // two ends are one point where the edge is sharp.
  PointList points;
  PointList base;      // any points across a blunt or round edge, from the upper end to the lower
  bool one_sided;      // the file held one surface, and the other is its mirror image
  double chord;        // in the file's units
  double metres;       // in that chord, if the file gives its unit; otherwise 0
  Point origin;        // of the file's axes
  Point quarter_chord; // the moment reference point
} Section;

// Cuts the section open at its trailing edge, which is a point, or a base across which the loop
// runs steeply. On entry section->points is a clockwise loop of unit chord that starts anywhere.
int section_cut_open(Section *section);
void section_release(Section *section);

// Finds the chord and the quarter-chord point of a section that may have a deflected flap, or be
// drawn at an angle of attack.

// Refuses a given chord that cannot be in the units of a file whose body is `length` long.
int check_chord(const char *path, double chord, double length);

// Scales the section to unit chord. On entry it reaches x = 1, and its `chord` is that extent. If
// no chord is `given`, a section that is already normalised keeps its scale, and any other takes
// the distance from its nose to its trailing edge.
void section_set_chord(Section *section, double given, char notes[NOTES_SIZE]);

#endif
