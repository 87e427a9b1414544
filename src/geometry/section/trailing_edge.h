// Blunt and round trailing edges: which are closed or kept, and how.
#ifndef OGIVE_GEOMETRY_SECTION_TRAILING_EDGE_H
#define OGIVE_GEOMETRY_SECTION_TRAILING_EDGE_H

#include "geometry/section/outline.h"
#include "geometry/section/section.h"

typedef enum { EDGE_AUTO, EDGE_CLOSE, EDGE_KEEP } EdgeChoice;

typedef struct {
  EdgeChoice choice;
  double mach;  // of the free stream
  bool viscous; // the flow separates from a base by itself, and the base drag counts
} EdgeRequest;

// The distance between the ends of the two surfaces; 0 at a sharp edge.
double base_width(const PointList *points);
bool base_is_flat(const Section *section);
// Whether the base is a thin trailing edge, from which the flow should leave, and not part of a
// bluff body.
bool base_is_thin(const Section *section);
// Whether the base is a rounded trailing edge, as opposed to the tail of an ellipse.
bool base_is_round_edge(const Section *section);
BaseTreatment base_treatment(const Section *section, EdgeRequest request);
// The fraction of its width that an open base keeps. One that is closed up to Mach 1 opens over a
// band of Mach numbers above that, so that the forces do not jump.
double base_opening(const Section *section, EdgeRequest request);

// Replaces a round cap by the two surfaces extended straight to its tip, so that it is closed as a
// blunt edge would be. The tight curve at each end would otherwise set the edge's angle.
void square_off(Section *section);

// The length of section that is thinned to close a gap.
double closing_length(double gap);
// Narrows the gap to the fraction `opening` by thinning the section, half from each side. The
// camber line and the chord are unchanged, and so is the subsonic lift.
void close_base(Outline *outline, double opening);

// A fictitious tail behind a base in supersonic flow. Nothing behind the base can affect the wall
// ahead of it, so any shape there gives that wall the same pressure, and a sharp one leaves no wake
// to solve.

// Closes an open outline by two straight sides, and sets the base's length to theirs.
int tail_add(Outline *outline);

#endif
