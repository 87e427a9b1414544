// A vector of floats as wide as the instruction set being compiled for. For *_simd.c files only.
#ifndef OGIVE_SOLVE_SMOOTHER_LANES_H
#define OGIVE_SOLVE_SMOOTHER_LANES_H

#include "physics/state.h"

#ifdef __SSE__
#include <immintrin.h>
#endif

#if defined(__AVX512F__)
#define LANES 16
#define EACH_LANE(f)                                                                               \
  f(0), f(1), f(2), f(3), f(4), f(5), f(6), f(7), f(8), f(9), f(10), f(11), f(12), f(13), f(14),   \
      f(15)
#elif defined(__AVX2__)
#define LANES 8
#define EACH_LANE(f) f(0), f(1), f(2), f(3), f(4), f(5), f(6), f(7)
#else
#define LANES 4
#define EACH_LANE(f) f(0), f(1), f(2), f(3)
#endif

typedef float Lanes __attribute__((vector_size(LANES * sizeof(float))));
typedef int LaneMask __attribute__((vector_size(LANES * sizeof(int))));

// A quantity for each equation, in each of LANES cells.
typedef struct {
  Lanes of[VARIABLES];
} LaneCells;

// Lane k of the result is element pick(k) of a and b laid end to end.
#ifdef __clang__
#define SHUFFLE(a, b, pick) __builtin_shufflevector(a, b, EACH_LANE(pick))
#else
#define SHUFFLE(a, b, pick) __builtin_shuffle(a, b, (LaneMask){EACH_LANE(pick)})
#endif
#define PICK_PREVIOUS(k) ((k) + LANES - 1)
#define PICK_NEXT(k) ((k) + 1)
#define PICK_EVEN(k) (2 * (k))
#define PICK_ODD(k) (2 * (k) + 1)
#define PICK_LOW_PAIRS(k) ((k) / 2 + (k) % 2 * LANES)
#define PICK_HIGH_PAIRS(k) (PICK_LOW_PAIRS(k) + LANES / 2)

POINTWISE Lanes lanes_all(float value) { return value - (Lanes){0}; }
POINTWISE Lanes lanes_abs(Lanes a) { return (Lanes)((LaneMask)a & 0x7fffffff); }
POINTWISE Lanes lanes_choose(LaneMask test, Lanes yes, Lanes no) {
  return (Lanes)((test & (LaneMask)yes) | (~test & (LaneMask)no));
}
// The compiler would make three instructions of the choice.
POINTWISE Lanes lanes_max(Lanes a, Lanes b) {
#if defined(__AVX512F__)
  return _mm512_max_ps(a, b);
#elif defined(__AVX2__)
  return _mm256_max_ps(a, b);
#elif defined(__SSE__)
  return _mm_max_ps(a, b);
#else
  return lanes_choose(a > b, a, b);
#endif
}

// Numbers of order one in half precision, where the processor has it: less to fetch from memory.
#if defined(__AVX512F__)
typedef __m256i HalfLanes;
POINTWISE HalfLanes lanes_narrow(Lanes a) { return _mm512_cvtps_ph(a, _MM_FROUND_TO_NEAREST_INT); }
POINTWISE Lanes lanes_widen(HalfLanes a) { return _mm512_cvtph_ps(a); }
#elif defined(__AVX2__)
typedef __m128i HalfLanes;
POINTWISE HalfLanes lanes_narrow(Lanes a) { return _mm256_cvtps_ph(a, _MM_FROUND_TO_NEAREST_INT); }
POINTWISE Lanes lanes_widen(HalfLanes a) { return _mm256_cvtph_ps(a); }
#else
typedef Lanes HalfLanes;
POINTWISE HalfLanes lanes_narrow(Lanes a) { return a; }
POINTWISE Lanes lanes_widen(HalfLanes a) { return a; }
#endif

// Moves every lane up (or down) by one; `entering` fills the lane left empty.
POINTWISE Lanes lanes_up(Lanes a, float entering) {
  return SHUFFLE(lanes_all(entering), a, PICK_PREVIOUS);
}
POINTWISE Lanes lanes_down(Lanes a, float entering) {
  return SHUFFLE(a, lanes_all(entering), PICK_NEXT);
}

// The first four vectors, from four floats a cell to one vector a quantity; and back.
POINTWISE LaneCells by_quantity(const LaneCells *cells) {
  const Lanes *q = cells->of;
  const Lanes a = SHUFFLE(q[0], q[1], PICK_EVEN), b = SHUFFLE(q[2], q[3], PICK_EVEN);
  const Lanes c = SHUFFLE(q[0], q[1], PICK_ODD), d = SHUFFLE(q[2], q[3], PICK_ODD);
  return (LaneCells){{SHUFFLE(a, b, PICK_EVEN), SHUFFLE(c, d, PICK_EVEN), SHUFFLE(a, b, PICK_ODD),
                      SHUFFLE(c, d, PICK_ODD) IN_3D(, q[4])}};
}

POINTWISE LaneCells by_cell(const LaneCells *quantities) {
  const Lanes *q = quantities->of;
  const Lanes a = SHUFFLE(q[0], q[2], PICK_LOW_PAIRS), b = SHUFFLE(q[0], q[2], PICK_HIGH_PAIRS);
  const Lanes c = SHUFFLE(q[1], q[3], PICK_LOW_PAIRS), d = SHUFFLE(q[1], q[3], PICK_HIGH_PAIRS);
  return (LaneCells){{SHUFFLE(a, c, PICK_LOW_PAIRS), SHUFFLE(a, c, PICK_HIGH_PAIRS),
                      SHUFFLE(b, d, PICK_LOW_PAIRS), SHUFFLE(b, d, PICK_HIGH_PAIRS) IN_3D(, q[4])}};
}

#endif
