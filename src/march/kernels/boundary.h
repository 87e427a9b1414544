// The Riemann problems at the two ends of a line of cells: the wall, and the fitted bow shock.
#ifndef OGIVE_MARCH_KERNELS_BOUNDARY_H
#define OGIVE_MARCH_KERNELS_BOUNDARY_H

#include "march/kernels/pointwise.h"

// The state next to the wall, turned to flow along it. The normal points into the flow.
MarchState marching_wall_state(MarchGas gas, MarchState beside, MarchFace wall);

// The slope, along the face's outward normal, of the wave between a state and the free stream. It
// is a shock, or a Mach wave if the state's pressure is below the free stream's.
double marching_shock_slope(MarchGas gas, MarchState behind, MarchState stream, MarchFace shock);

#endif
