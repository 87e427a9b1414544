// A section's own points, checked, at unit chord and in the grid's order. The foremost is at the
// origin; the rearmost falls short of x = 1 if a flap is down or the section lies at incidence.
#ifndef OGIVE_GEOMETRY_SECTION_SECTION_H
#define OGIVE_GEOMETRY_SECTION_SECTION_H

#include "geometry/points.h"

typedef struct {
  // Clockwise, from the lower surface's trailing edge by the nose to the upper surface's. The two
  // ends are one point where the edge is sharp.
  PointList points;
  PointList base;      // any points across a blunt or round edge, from the upper end to the lower
  bool one_sided;      // the file held one surface, and the other is its mirror image
  double chord;        // in the file's units
  Point origin;        // of the file's axes
  Point quarter_chord; // which moments are taken about
} Section;

// section->points comes as a clockwise loop of unit chord, starting anywhere, and is cut open at
// its trailing edge: a point, or a base across which the loop runs steeply.
int section_cut_open(Section *section);
void section_release(Section *section);

#endif
