#ifndef OGIVE_BASE_CLOCK_H
#define OGIVE_BASE_CLOCK_H

// Seconds on a monotonic clock, from an arbitrary origin.
double clock_seconds(void);

#endif
