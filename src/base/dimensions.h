// The flow solver has one source, which is compiled for 2D inviscid flow, for 3D flow and for 2D
// viscous flow. All other code is compiled as the first, so a type that the builds share must not
// depend on these macros.
#ifndef OGIVE_BASE_DIMENSIONS_H
#define OGIVE_BASE_DIMENSIONS_H

#ifndef DIMENSIONS
#define DIMENSIONS 2
#endif

// A viscous build names its turbulence model, and how many scalars that transports.
#ifdef TURBULENCE_MODEL
#define VISCOUS 1
#else
#define VISCOUS 0
#define SCALARS 0
#endif

enum { AXIS_I, AXIS_J, AXIS_K, MOST_AXES, AXES = DIMENSIONS };

// Expands to its arguments in 3D, and to nothing in 2D.
#if DIMENSIONS == 3
#define IN_3D(...) __VA_ARGS__
#else
#define IN_3D(...)
#endif

// Expands to its arguments in viscous flow, and to nothing in inviscid flow.
#if VISCOUS
#define IF_VISCOUS(...) __VA_ARGS__
#else
#define IF_VISCOUS(...)
#endif

#endif
