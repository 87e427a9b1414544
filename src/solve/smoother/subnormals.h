// A solution that decays into undisturbed flow would reach the subnormal numbers, which are slow.
#ifndef OGIVE_SOLVE_SMOOTHER_SUBNORMALS_H
#define OGIVE_SOLVE_SMOOTHER_SUBNORMALS_H

// The first returns what the second takes.
#ifdef __SSE__
#include <xmmintrin.h>

static inline unsigned flush_subnormals(void) {
  const unsigned mode = _MM_GET_FLUSH_ZERO_MODE();
  _MM_SET_FLUSH_ZERO_MODE(_MM_FLUSH_ZERO_ON);
  return mode;
}
static inline void restore_subnormals(unsigned mode) { _MM_SET_FLUSH_ZERO_MODE(mode); }
#else
static inline unsigned flush_subnormals(void) { return 0; }
static inline void restore_subnormals(unsigned mode) { (void)mode; }
#endif

#endif
