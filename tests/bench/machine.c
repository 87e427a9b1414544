// One core's arithmetic peak and memory bandwidth, as JSON: the roofs over the residual kernel.
#include "base/isa.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#ifdef __x86_64__
#include <immintrin.h>
#endif

// Twelve independent chains hide the latency of every pipe, and fit in sixteen registers.
enum { CHAINS = 12, ROUNDS = 20000000, TRIALS = 5 };
// Three arrays of this many doubles are far larger than any cache.
enum { TRIAD_LENGTH = 1 << 25 };

static volatile double opaque = 1; // keeps the compiler from folding the loops away

static double cpu_seconds(void) { return (double)clock() / CLOCKS_PER_SEC; }

// Defines a function that runs the chains and returns how many operations that was.
#define DEFINE_CHAINS(name, attributes, lanes, multiply_add)                                       \
  attributes static double name(void) {                                                            \
    typedef double Vector __attribute__((vector_size(8 * (lanes))));                               \
    const Vector one = (Vector){0} + opaque, half = 0.5 * one;                                     \
    Vector chain[CHAINS];                                                                          \
    for (int k = 0; k < CHAINS; k++) chain[k] = one * (double)k;                                   \
    for (int round = 0; round < ROUNDS; round++) {                                                 \
      _Pragma("GCC unroll 12") for (int k = 0; k < CHAINS; k++) chain[k] =                         \
          multiply_add(chain[k], half, one);                                                       \
    }                                                                                              \
    for (int k = 0; k < CHAINS; k++) opaque = 0.5 * chain[k][0];                                   \
    return 2.0 * CHAINS * ROUNDS * (lanes);                                                        \
  }

#define MULTIPLY_THEN_ADD(a, b, c) ((a) * (b) + (c))
DEFINE_CHAINS(chains_portable, , 2, MULTIPLY_THEN_ADD)
#ifdef __x86_64__
DEFINE_CHAINS(chains_avx2, __attribute__((target("avx2,fma"))), 4, _mm256_fmadd_pd)
DEFINE_CHAINS(chains_avx512, __attribute__((target("avx512f"))), 8, _mm512_fmadd_pd)
#endif

static double run_chains(void) {
#ifdef __x86_64__
  if (isa_current() == ISA_AVX512) return chains_avx512();
  if (isa_current() == ISA_AVX2) return chains_avx2();
#endif
  return chains_portable();
}

static double peak_flops(void) {
  double best = 0;
  for (int trial = 0; trial < TRIALS; trial++) {
    const double start = cpu_seconds(), operations = run_chains();
    best = fmax(best, operations / (cpu_seconds() - start));
  }
  return best;
}

// a += s (b + c): three reads and a write, so no hidden read for ownership goes uncounted.
static double triad_bandwidth(double *restrict a, const double *restrict b,
                              const double *restrict c) {
  double best = 0;
  for (int trial = 0; trial < TRIALS; trial++) {
    const double start = cpu_seconds(), scale = opaque;
    VECTOR_LOOP
    for (int i = 0; i < TRIAD_LENGTH; i++) a[i] += scale * (b[i] + c[i]);
    best = fmax(best, 4.0 * sizeof *a * TRIAD_LENGTH / (cpu_seconds() - start));
    opaque = a[trial] > 0;
  }
  return best;
}

int main(void) {
  const size_t length = TRIAD_LENGTH;
  double *arrays = malloc(3 * length * sizeof *arrays);
  if (!arrays) {
    perror("machine");
    return 1;
  }
  for (size_t i = 0; i < 3 * length; i++) arrays[i] = opaque;
  const double bandwidth = triad_bandwidth(arrays, arrays + length, arrays + 2 * length);
  free(arrays);
  printf("{\"isa\": \"%s\", \"flops\": %.4g, \"bytes_per_second\": %.4g}\n",
         isa_name(isa_current()), peak_flops(), bandwidth);
  return 0;
}
