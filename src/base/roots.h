// Bracketed searches in one variable: they never leave the interval they are given.
#ifndef OGIVE_BASE_ROOTS_H
#define OGIVE_BASE_ROOTS_H

typedef double (*ScalarFunction)(double x, const void *context);

// A zero of f between a and b, to round-off. Where f has one sign at both ends, as round-off can
// make it at a double root, returns the end at which |f| is smaller.
double root_between(ScalarFunction f, const void *context, double a, double b);

// Where f peaks between a and b, to about 1e-9 of their distance; f must have a single peak.
double peak_between(ScalarFunction f, const void *context, double a, double b);

#endif
