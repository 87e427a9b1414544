// Across a cell that is far thinner than it is long, a scheme's dissipation outweighs the flow
// along it. Where that dissipation is of high order, no first-order operator or coarse grid
// resembles it, and the iteration crawls. So such cells also get second differences across them.
// The error is of the order of their thickness, which is far below the error of their length.
//
// The same cells resolve a blunt or rounded trailing edge, where inviscid flow has no definite
// separation point. Second differences round the edge take the place of the viscosity that would
// fix it. A few along the wall steady the flow round a nose that is drawn with too few nodes.
//
// Toward a wing's pointed tip the sections' lift grows without bound, and with a central scheme the
// flow separates there and never converges. On any grid, second differences steady that small part.
#ifndef OGIVE_RESIDUAL_THIN_CELLS_H
#define OGIVE_RESIDUAL_THIN_CELLS_H

#include "parallel/domain.h"

// The arrays are indexed as the metrics are, and are NULL where no cell needs them.
typedef struct {
  bool stretched;
  double *weight[AXES]; // of second differences on the face towards lower index, times its area
  const double **rows[AXES]; // each row of those, or NULL for a row of zeros
  double *coefficient;       // the largest of each cell's own
} ThinCells;

// Collective. Whether it is a user's grid with cells as thin as those made for viscous flow. The
// built-in grids are made to converge as they are, and a viscous flow needs its thin cells.
int grid_is_stretched(const Domain *domain, bool *stretched);
// Collective. Destroy them even on failure.
int thin_cells_create(const Domain *domain, bool stretched, ThinCells *thin);
void thin_cells_destroy(ThinCells *thin);
// A cell's least length along the other indices, over its thickness along this one.
double cell_aspect(const Domain *domain, int axis, ptrdiff_t at);

#endif
