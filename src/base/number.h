// Strict decimal numbers, correctly rounded and the same in every locale: a sign, digits with an
// optional point, and an exponent marked E or Fortran's D or Q. No nan, inf, hexadecimal or
// overflow.
#ifndef OGIVE_BASE_NUMBER_H
#define OGIVE_BASE_NUMBER_H

#include <stdbool.h>

// Parses `text`, which must be one number, apart from blanks at either end.
bool number_parse(const char *text, double *value);
// The number must be whole and below 2^53 in size; 1e6 and 200.0 qualify.
bool number_parse_integer(const char *text, long long *value);

// Reads the number that starts at `text` and stops by `end`; returns what follows it, or NULL.
// `point` is the decimal mark.
const char *number_scan(const char *text, const char *end, char point, double *value);

typedef struct {
  char text[32];
} NumberText;

// Formats a positive number as a Reynolds number is usually written: 5000, or 6.5e6.
NumberText large_number_text(double value, int digits);

#endif
