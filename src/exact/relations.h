// Closed-form flows of a perfect gas: isentropic flow, shocks and the Prandtl-Meyer turn.
// Angles are in radians. Callers see to it that gamma > 1 and, where a wave needs it, mach >= 1.
#ifndef OGIVE_EXACT_RELATIONS_H
#define OGIVE_EXACT_RELATIONS_H

#include <math.h>
#include <stdbool.h>

static inline double to_radians(double degrees) { return degrees * (M_PI / 180); }
static inline double to_degrees(double radians) { return radians * (180 / M_PI); }

typedef struct {
  double mach, gamma;
} Stream;

// A state that a stream reaches; the ratios are to that stream's own values.
typedef struct {
  double mach;
  double direction; // of the velocity, from the stream's, positive away from the wall
  double pressure, density, temperature, total_pressure;
} ExactState;

typedef struct {
  double angle; // between the shock and the stream ahead
  ExactState behind;
} Shock;

typedef enum { BRANCH_WEAK, BRANCH_STRONG } ShockBranch;

// The stream brought to another Mach number without loss; Mach 0 gives the total values.
ExactState exact_isentropic(Stream stream, double mach);
// Stream-tube area over its sonic value.
double exact_area_ratio(Stream stream);

Shock exact_normal_shock(Stream stream);
double exact_pitot_ratio(Stream stream);

// A shock's strength is the square of its normal Mach number, less one: 0 to mach^2 - 1. Unlike
// the shock's angle, it keeps its digits however weak the shock.
Shock exact_shock_of_strength(Stream stream, double strength);
// The largest wedge angle with an attached shock.
double exact_wedge_limit(Stream stream);
// Fails with ERROR_INPUT if the shock is detached.
int exact_wedge(Stream stream, double angle, ShockBranch branch, Shock *shock);
// The slack lets the largest angle be given back as it was printed, to ten digits.
static inline bool exact_is_detached(double angle, double limit) {
  return angle > limit * (1 + 5e-10);
}
// Records that a "wedge" or "cone" is too blunt for its stream, and returns ERROR_INPUT.
int exact_detached(const char *body, Stream stream, double angle, double limit);

double exact_prandtl_meyer(Stream stream);
// The stream turned without loss: a positive angle expands it, a negative one compresses it.
// Fails with ERROR_INPUT where that would take it past vacuum, or below Mach 1.
int exact_turn(Stream stream, double angle, ExactState *turned);
// The state inside a centred expansion fan, on the ray at this angle to the stream.
ExactState exact_fan(Stream stream, double ray);

#endif
