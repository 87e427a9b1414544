// The discrete Fourier transform, for the one fixed length that the conformal map needs.
#ifndef OGIVE_MESH_GENERATE_FOURIER_H
#define OGIVE_MESH_GENERATE_FOURIER_H

#include "geometry/points.h"

enum { FOURIER_SIZE = 512 };

typedef struct {
  Point roots[FOURIER_SIZE / 2];
} Fourier;

void fourier_prepare(Fourier *fourier);
// In place: values[n] becomes the sum over k of values[k] exp(-2 pi i n k / FOURIER_SIZE).
void fourier_transform(const Fourier *fourier, Point values[FOURIER_SIZE]);

#endif
