#include "mesh/generate/fourier.h"

void fourier_prepare(Fourier *fourier) {
  for (int k = 0; k < FOURIER_SIZE / 2; k++)
    fourier->roots[k] = point(cos(2 * M_PI * k / FOURIER_SIZE), -sin(2 * M_PI * k / FOURIER_SIZE));
}

// The radix-2 algorithm of Cooley and Tukey (1965).
void fourier_transform(const Fourier *fourier, Point values[FOURIER_SIZE]) {
  for (int k = 1, reversed = 0; k < FOURIER_SIZE; k++) {
    int bit = FOURIER_SIZE / 2;
    for (; reversed & bit; bit /= 2) reversed ^= bit;
    reversed |= bit;
    if (k >= reversed) continue;
    const Point swapped = values[k];
    values[k] = values[reversed];
    values[reversed] = swapped;
  }
  for (int half = 1; half < FOURIER_SIZE; half *= 2)
    for (int start = 0; start < FOURIER_SIZE; start += 2 * half)
      for (int k = 0; k < half; k++) {
        Point *even = &values[start + k];
        const Point odd = even[half] * fourier->roots[k * (FOURIER_SIZE / 2 / half)];
        even[half] = *even - odd;
        *even += odd;
      }
}
