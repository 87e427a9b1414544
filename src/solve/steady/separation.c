#include "solve/steady/separation.h"

#include "base/error.h"
#include "post/diagnostics.h"
#include "post/drag.h"

// Slower and not preconditioned, the corrected flow hardly converges; faster, it has shocks.
#define LEAST_MACH 0.05
#define MOST_MACH 0.7

// Above this mean loss on the wall, the lift is some 3% off. A grid too coarse for any flow loses
// more without separating, as the square of its spacing, and is left to the warnings.
static double loss_allowed(const Grid *grid) {
  const double coarseness = max(1, 96.0 / PetscMin(grid->ni, 2 * grid->nj));
  return 0.07 * coarseness * coarseness;
}

int detect_numerical_separation(Problem *problem, bool *separated) {
  Flow *flow = &problem->flow;
  const double mach = flow->settings.mach;
  *separated = false;
  if (!entropy_correction_applies(problem->domain.grid, mach) || flow->method.order == 1 ||
      (mach < LEAST_MACH && !flow->low_mach.on) || mach > MOST_MACH)
    return 0;
  WallDiagnostics wall;
  TRY(diagnose_wall(flow, problem->cells, &wall));
  if (!(wall.loss > loss_allowed(problem->domain.grid))) return 0;
  DragSplit drag;
  TRY(drag_split(flow, problem->cells, problem->report.cd, &drag));
  *separated =
      fabs(drag.wave) < 0.2 * fabs(drag.spurious) || nose_is_singular(&flow->correction, mach);
  return 0;
}
