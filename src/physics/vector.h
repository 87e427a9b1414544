// Vectors of as many components as there are dimensions. The members are named, not indexed,
// because the compiler then keeps them in registers and vectorises the loops round them.
#ifndef OGIVE_PHYSICS_VECTOR_H
#define OGIVE_PHYSICS_VECTOR_H

#include "base/dimensions.h"
#include "base/isa.h"

#include <math.h>
#include <stddef.h>

typedef struct {
  double x, y IN_3D(, z);
} Vector;

POINTWISE Vector plus(Vector a, Vector b) {
  return (Vector){a.x + b.x, a.y + b.y IN_3D(, a.z + b.z)};
}
POINTWISE Vector minus(Vector a, Vector b) {
  return (Vector){a.x - b.x, a.y - b.y IN_3D(, a.z - b.z)};
}
POINTWISE Vector times(double s, Vector a) { return (Vector){s * a.x, s * a.y IN_3D(, s * a.z)}; }
POINTWISE double inner(Vector a, Vector b) { return a.x * b.x + a.y * b.y IN_3D(+a.z * b.z); }
POINTWISE double squared(Vector a) { return inner(a, a); }
POINTWISE double magnitude(Vector a) { return sqrt(squared(a)); }
POINTWISE Vector midway(Vector a, Vector b) { return times(0.5, plus(a, b)); }
// a + t b, and s a + t b.
POINTWISE Vector plus_times(Vector a, double t, Vector b) { return plus(a, times(t, b)); }
POINTWISE Vector weighted(double s, Vector a, double t, Vector b) {
  return plus(times(s, a), times(t, b));
}

// From and to an array for each component, `pitch` apart.
POINTWISE Vector load_vector(const double *at, ptrdiff_t pitch) {
  return (Vector){at[0], at[pitch] IN_3D(, at[2 * pitch])};
}
POINTWISE void store_vector(double *at, ptrdiff_t pitch, Vector a) {
  at[0] = a.x;
  at[pitch] = a.y;
  IN_3D(at[2 * pitch] = a.z;)
}

// Lift acts upward, which is along y in 2D and along z in 3D. An Axial is a cross product; in 2D it
// holds only the out-of-plane component.
#if DIMENSIONS == 3
POINTWISE double upward(Vector a) { return a.z; }
POINTWISE Vector upright_vector(double x, double up) { return (Vector){x, 0, up}; }

typedef Vector Axial;
POINTWISE Axial cross_product(Vector a, Vector b) {
  return (Axial){a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
POINTWISE Axial axial_times(double s, Axial a) { return times(s, a); }
POINTWISE double axial_inner(Axial a, Axial b) { return inner(a, b); }
POINTWISE Vector axial_cross(Axial a, Vector b) { return cross_product(a, b); }
POINTWISE void store_axial(double *at, ptrdiff_t pitch, Axial a) { store_vector(at, pitch, a); }
#else
POINTWISE double upward(Vector a) { return a.y; }
POINTWISE Vector upright_vector(double x, double up) { return (Vector){x, up}; }

typedef double Axial;
POINTWISE Axial cross_product(Vector a, Vector b) { return a.x * b.y - a.y * b.x; }
POINTWISE Axial axial_times(double s, Axial a) { return s * a; }
POINTWISE double axial_inner(Axial a, Axial b) { return a * b; }
POINTWISE Vector axial_cross(Axial a, Vector b) { return (Vector){-a * b.y, a * b.x}; }
POINTWISE void store_axial(double *at, ptrdiff_t pitch, Axial a) { at[0 * pitch] = a; }
#endif

#endif
