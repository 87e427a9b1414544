// Closed-form flows of a perfect gas: isentropic flow, shocks and the Prandtl-Meyer turn. Angles
// are in radians. Callers must ensure that gamma > 1 and, where a wave needs it, mach >= 1.
#ifndef OGIVE_EXACT_RELATIONS_H
#define OGIVE_EXACT_RELATIONS_H

#include <math.h>
#include <stdbool.h>

static inline double to_radians(double degrees) { return degrees * (M_PI / 180); }
static inline double to_degrees(double radians) { return radians * (180 / M_PI); }

typedef struct {
  double mach, gamma;
} Stream;

// A state downstream of a wave. The thermodynamic values are ratios to the free stream's.
typedef struct {
  double mach;
  double direction; // flow angle from the free stream, positive away from the wall
  double pressure, density, temperature, total_pressure;
} ExactState;

typedef struct {
  double angle; // between the shock and the upstream flow
  ExactState behind;
} Shock;

typedef enum { BRANCH_WEAK, BRANCH_STRONG } ShockBranch;

// The state that the flow reaches isentropically at another Mach number. Mach 0 gives total values.
ExactState exact_isentropic(Stream stream, double mach);
// Stream-tube area over its sonic value.
double exact_area_ratio(Stream stream);

Shock exact_normal_shock(Stream stream);
double exact_pitot_ratio(Stream stream);

// A shock's strength is its normal Mach number squared, minus one: 0 to mach^2 - 1. Unlike the
// shock angle, it loses no precision when the shock is weak.
Shock exact_shock_of_strength(Stream stream, double strength);
// The largest wedge angle with an attached shock.
double exact_wedge_limit(Stream stream);
// Fails with ERROR_INPUT if the shock is detached.
int exact_wedge(Stream stream, double angle, ShockBranch branch, Shock *shock);
// The tolerance accepts the largest angle as it is printed, to ten digits.
static inline bool exact_is_detached(double angle, double limit) {
  return angle > limit * (1 + 5e-10);
}
// Records that a "wedge" or "cone" is too blunt for an attached shock, and returns ERROR_INPUT.
int exact_detached(const char *body, Stream stream, double angle, double limit);

double exact_prandtl_meyer(Stream stream);
// Turns the flow isentropically: a positive angle expands it, and a negative one compresses it.
// Fails with ERROR_INPUT if the turn would go past vacuum, or below Mach 1.
int exact_turn(Stream stream, double angle, ExactState *turned);
// The state inside a centred expansion fan, on the ray at this angle to the free stream.
ExactState exact_fan(Stream stream, double ray);

#endif
