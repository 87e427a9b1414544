// The drag breakdown. Each cell contributes the momentum defect that its entropy rise leaves in the
// wake (Destarac and van der Vooren 2004).
#ifndef OGIVE_POST_DRAG_H
#define OGIVE_POST_DRAG_H

#include "residual/context.h"

// In inviscid flow the two add up to the wall's drag coefficient. In viscous flow they exclude the
// boundary layers and the wake.
typedef struct {
  double wave, spurious;
} DragSplit;

// Collective, for a steady flow whose wall has the pressure drag `cd`.
int drag_split(Flow *flow, const Conserved *cells, double cd, DragSplit *split);

#endif
