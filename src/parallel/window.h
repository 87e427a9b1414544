// A rank's view of cells that another domain's ranks own, as between two grids of a hierarchy.
#ifndef OGIVE_PARALLEL_WINDOW_H
#define OGIVE_PARALLEL_WINDOW_H

#include "parallel/domain.h"

// Collective over `viewer`, whose first ranks are the owners; on the others `owner` is NULL. Links
// each cell of `window`, which may reach past the edges of the owners' `cells`, to the cell that it
// wraps onto or is nearest to.
int window_link(const Domain *viewer, const Domain *owner, const int cells[AXES], Block window,
                PetscSF *link);

#endif
