// A grid's nodes as distributed arrays. Each is generated once, by the rank that owns it; halos and
// coarser grids then get theirs from the owners, so whatever replaces them reaches everything.
#ifndef OGIVE_PARALLEL_NODES_H
#define OGIVE_PARALLEL_NODES_H

#include "parallel/domain.h"

// The nodes that a rank owns: the first corner of each of its cells, and the grid's last planes.
Block nodes_owned(const Domain *domain);

// All are collective over the first domain's ranks. The first three leave a domain's metrics
// measured on its new nodes.

// From the grid's generator or file.
int nodes_generate(Domain *domain);
// From an array for each coordinate, over nodes_owned and stored [k][j][i].
int nodes_replace(Domain *domain, const double *const *xyz);
// The coarse grid's node n along an index is the fine grid's kept[axis][n]. `coarse` is NULL on the
// ranks that hold none of it.
int nodes_inject(const Domain *fine, const int *const kept[AXES], Domain *coarse);

// Any of the grid's nodes, as grid_nodes gives them. Each rank has its own selection, which may be
// empty.
int nodes_select(const Domain *domain, const NodeSelection *selection, double *const *xyz);

#endif
