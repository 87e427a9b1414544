// What the forces leave out and a user might expect of them: a summary's `not_modelled`. A file
// reader adds to the same list through its notes.
#ifndef OGIVE_RUN_NOT_MODELLED_H
#define OGIVE_RUN_NOT_MODELLED_H

#include "case/settings.h"

// The parts of the body that the grid leaves out.
int not_modelled_by_grid(const GridRequest *request, const Grid *grid, json_t *summary);
// The same, and the physics that the equations leave out.
int not_modelled_by_solve(const SolveSettings *settings, const Grid *grid, json_t *summary);
// For a march that ends at `end`.
int not_modelled_by_march(const MarchRunSettings *settings, const MarchBody *body, double end,
                          json_t *summary);
// Warns if the stagnation temperature is known, and is too high for air to be a perfect gas.
int warn_of_hot_air(Air air, double mach, double gamma, json_t *summary);

#endif
