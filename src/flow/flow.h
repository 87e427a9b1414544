// The discrete flow problem on one domain: ghost cells, boundaries and the residual.
#ifndef OGIVE_FLOW_FLOW_H
#define OGIVE_FLOW_FLOW_H

#include "domain/domain.h"
#include "flow/residual.h"

// One face of a side where the block ends, or of that side's continuation into the frame.
typedef struct {
  double nx, ny; // unit normal, out of the domain
  double x, y;
  Primitive outside; // the far field's state
} BoundaryFace;

typedef struct {
  const Domain *domain;
  FlowSettings settings;
  Discretisation method;
  Gas gas;
  Primitive stream;
  double circulation;
  BoundaryFace *faces[SIDE_COUNT]; // from -GHOSTS along the side; NULL where the block goes on
  Conserved *frame;
  double *wall_pressure; // NULL off the wall
  double *scratch;
} Flow;

// Destroy the flow even on failure.
int flow_create(const Domain *domain, Flow *flow);
void flow_destroy(Flow *flow);

// Sets the free stream and the scheme, resolving `auto`, and clears the circulation.
void flow_configure(Flow *flow, const FlowSettings *settings);
// Gives the far field the vortex of this lift, where the settings and the grid call for one.
void flow_set_lift(Flow *flow, double cl);
void flow_fill_with_stream(const Flow *flow, Conserved *cells);

// Collective. Fills the frame.
int flow_fill_frame(Flow *flow, const Conserved *cells);
// Collective. Fills the frame, then hands the residual to the sink.
int flow_residual(Flow *flow, const Conserved *cells, const RowSink *sink);

#endif
