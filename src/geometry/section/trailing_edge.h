// Blunt and round trailing edges: which are closed or kept, and how.
#ifndef OGIVE_GEOMETRY_SECTION_TRAILING_EDGE_H
#define OGIVE_GEOMETRY_SECTION_TRAILING_EDGE_H

#include "geometry/section/outline.h"
#include "geometry/section/section.h"

typedef enum { EDGE_AUTO, EDGE_CLOSE, EDGE_KEEP } EdgeChoice;

typedef struct {
  EdgeChoice choice;
  bool supersonic; // the free stream
  bool viscous;    // the flow leaves a base by itself, and its drag counts
} EdgeRequest;

// Between the ends of the two surfaces; 0 at a sharp edge.
double base_width(const PointList *points);
bool base_is_flat(const Section *section);
// Whether the base is a mere edge, at which the flow should leave, and not part of a bluff body.
bool base_is_thin(const Section *section);
// Whether it is round, and yet an edge: not the tail of an ellipse.
bool base_is_round_edge(const Section *section);
BaseTreatment base_treatment(const Section *section, EdgeRequest request);

// Replaces a round cap by the two surfaces run straight on to its tip, so that it is closed as a
// blunt edge would be. The tight curve at each end would otherwise set the edge's angle.
void square_off(Section *section);

// Takes the gap out of the thickness over `length`, half from each side, so the camber line and the
// chord stay as they were, and with them the lift.
void close_base(Outline *outline, double length);

#endif
