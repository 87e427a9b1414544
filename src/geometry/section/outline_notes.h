// What the user is told of the shape that was made of a file's points.
#ifndef OGIVE_GEOMETRY_SECTION_OUTLINE_NOTES_H
#define OGIVE_GEOMETRY_SECTION_OUTLINE_NOTES_H

#include "base/notes.h"
#include "geometry/section/outline.h"
#include "geometry/section/trailing_edge.h"

void tell_corners(const Outline *knots, char notes[NOTES_SIZE]);
void tell_proportions(const Outline *knots, bool round_tail, char notes[NOTES_SIZE]);
void tell_base(Base base, EdgeRequest request, bool rounded, bool thin, char notes[NOTES_SIZE]);
// `wall` samples the spline through the knots.
void tell_long_reach(const PointList *knots, const PointList *wall, char notes[NOTES_SIZE]);

#endif
