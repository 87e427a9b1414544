// The discrete flow problem on one domain: ghost cells, boundaries and the residual.
#ifndef OGIVE_RESIDUAL_FLOW_H
#define OGIVE_RESIDUAL_FLOW_H

#include "residual/context.h"

// Collective. Destroy the flow even on failure.
int flow_create(const Domain *domain, const FlowSettings *settings, bool stretched, Flow *flow);
static inline bool flow_is_stretched(const Flow *flow) { return flow->thin.stretched; }
void flow_destroy(Flow *flow);

// Sets the free stream and the scheme, resolving `auto`, and clears the circulation.
void flow_configure(Flow *flow, const FlowSettings *settings);
// Changes the scheme alone, as for a first-order Jacobian.
void flow_use_scheme(Flow *flow, Scheme scheme, int order);
// The first-order scheme of a coarse-grid correction. Once the flow is `settling`, entropy and
// shear waves are hardly damped across the stream, as on the finest grid, and their errors leave
// sooner.
void flow_use_coarse_scheme(Flow *flow, bool settling);
// Gives the far field the vortex of this lift, where the settings and the grid call for one.
void flow_set_lift(Flow *flow, double cl);
void flow_fill_with_stream(const Flow *flow, Conserved *cells);

// Collective. Fills the halo.
int flow_fill_halo(Flow *flow, const Conserved *cells);
// Collective. Fills the halo, then hands the residual to the sink.
int flow_residual(Flow *flow, const Conserved *cells, const RowSink *sink);

#endif
