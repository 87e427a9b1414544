// The flow solver has one source, which is compiled for planar flow, for 3D flow and for planar
// viscous flow. All other code sees the first, so a type that they share must not depend on which.
#ifndef OGIVE_BASE_DIMENSIONS_H
#define OGIVE_BASE_DIMENSIONS_H

#ifndef DIMENSIONS
#define DIMENSIONS 2
#endif

#ifndef VISCOUS
#define VISCOUS 0
#endif

enum { AXIS_I, AXIS_J, AXIS_K, MOST_AXES, AXES = DIMENSIONS };

// Its arguments in three dimensions, and nothing in two.
#if DIMENSIONS == 3
#define IN_3D(...) __VA_ARGS__
#else
#define IN_3D(...)
#endif

// Likewise in viscous flow.
#if VISCOUS
#define IF_VISCOUS(...) __VA_ARGS__
#else
#define IF_VISCOUS(...)
#endif

#endif
