// The states that boundaries impose. Normals are unit vectors.
#ifndef OGIVE_PHYSICS_BOUNDARY_STATES_H
#define OGIVE_PHYSICS_BOUNDARY_STATES_H

#include "physics/flux/low_mach.h"

// Unit density and sound speed; alpha in radians.
Primitive free_stream(Gas gas, double mach, double alpha);

// A subsonic free stream plus a clockwise point vortex of the given circulation, at a point x
// downstream of the vortex and y above it. Total enthalpy and entropy are unchanged (Thomas and
// Salas 1986).
Primitive stream_with_vortex(Gas gas, Primitive stream, double circulation, double x, double y);

// Takes each Riemann invariant from the side it comes from (Jameson and Baker 1983); n
// points out of the domain.
Primitive riemann_farfield(Gas gas, Primitive inside, Primitive outside, Vector n);
// The same for a preconditioned flow.
Primitive slow_farfield(Gas gas, LowMach low_mach, Primitive inside, Primitive outside, Vector n);

// An inlet holds the free stream's total pressure, total temperature and direction. An outlet holds
// a static pressure, where the flow allows it. n points out of the domain.
Primitive inlet_state(Gas gas, Primitive inside, Primitive stream, Vector n);
Primitive outlet_state(Gas gas, Primitive inside, double back_pressure, Vector n);

// The pressure on a wall that brings the normal velocity of w to rest; n points into the flow.
double stopping_pressure(Gas gas, LowMach low_mach, Primitive w, Vector n);

Conserved mirror_image(Conserved q, Vector n);

#endif
