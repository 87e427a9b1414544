// The discrete flow problem on one domain: ghost cells, boundaries and the residual.
#ifndef OGIVE_RESIDUAL_FLOW_H
#define OGIVE_RESIDUAL_FLOW_H

#include "residual/context.h"

// Collective. The equations must outlive the flow, which needs an incidence before it is used.
// Destroy it even on failure.
int flow_create(const Domain *domain, const Discretization *equations, Flow *flow);
void flow_destroy(Flow *flow);

// Sets the free stream, from an angle in degrees, and clears the circulation.
void flow_set_incidence(Flow *flow, double alpha);

// The residual depends on the circulation as it does on the cells. A solver keeps it in step with
// the lift: flow_set_circulation(flow, circulation_of_lift(flow, cl)).
double circulation_of_lift(const Flow *flow, double cl);
void flow_set_circulation(Flow *flow, double circulation);

void flow_fill_with_stream(const Flow *flow, Conserved *cells);

// Collective. Fills the halo.
int flow_fill_halo(Flow *flow, const Conserved *cells);
// Collective. Fills the halo, then hands the residual to the sink.
int flow_residual(Flow *flow, const Conserved *cells, const RowSink *sink);

#endif
