// Whether a flow needs the entropy correction.
#ifndef OGIVE_SOLVE_STEADY_SEPARATION_H
#define OGIVE_SOLVE_STEADY_SEPARATION_H

#include "solve/problem.h"

// Collective. True if the scheme's own losses, and not a shock's, are spoiling the present flow.
int detect_numerical_separation(Problem *problem, bool *separated);

#endif
