// Assertions and seeded random numbers for the unit tests.
#ifndef OGIVE_TESTS_CHECKS_H
#define OGIVE_TESTS_CHECKS_H

#include "base/error.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#define assert_relative(value, expected, tolerance)                                                \
  check_relative((value), (expected), (tolerance), #value, __LINE__)
#define assert_ok(call) check_ok((call), #call)

static inline void check_relative(double value, double expected, double tolerance, const char *name,
                                  int line) {
  if (!(fabs(value - expected) <= tolerance * fabs(expected)))
    fail_msg("line %d: %s is %.12g, not %.12g", line, name, value, expected);
}

static inline void check_ok(int code, const char *call) {
  if (code != 0) fail_msg("%s: %s", call, error_message());
}

static inline void assert_refused(int code, int kind, const char *words) {
  assert_int_equal(code, kind);
  if (!strstr(error_message(), words)) fail_msg("no \"%s\" in: %s", words, error_message());
}

static inline double draw(double low, double high) { return low + (high - low) * drand48(); }
static inline double draw_log(double low, double high) { return low * pow(high / low, drand48()); }

#endif
