// A tail behind a base in supersonic flow. Nothing behind the base can act on the wall ahead of it,
// so any shape there gives that wall the same pressure; a sharp one leaves no wake to be solved.
#ifndef OGIVE_GEOMETRY_SECTION_TAIL_H
#define OGIVE_GEOMETRY_SECTION_TAIL_H

#include "geometry/section/outline.h"

// Closes an open outline by two straight sides, and sets the base's length to theirs.
int tail_add(Outline *outline);

#endif
