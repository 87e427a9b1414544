// The free stream in SI units.
#ifndef OGIVE_CASE_ATMOSPHERE_H
#define OGIVE_CASE_ATMOSPHERE_H

#include <math.h>
#include <stdbool.h>

// J/(kg K): the universal gas constant divided by the molar mass, from the 1976 standard.
#define AIR_GAS_CONSTANT (8314.32 / 28.9644)
#define AIR_GAMMA 1.4
#define SEA_LEVEL_TEMPERATURE 288.15

typedef struct {
  double pressure, temperature;
  double gas_constant; // J/(kg K); 0 means that of air
} Air;

static inline bool air_is_given(Air air) { return air.pressure > 0; }
static inline double air_gas_constant(Air air) {
  return air.gas_constant > 0 ? air.gas_constant : AIR_GAS_CONSTANT;
}
static inline bool gas_is_air(Air air, double gamma) {
  return fabs(gamma - AIR_GAMMA) <= 0.005 &&
         fabs(air_gas_constant(air) / AIR_GAS_CONSTANT - 1) <= 0.01;
}

// The Reynolds number per metre at Mach 1.
double air_sonic_reynolds(Air air, double gamma);

// U.S. Standard Atmosphere, 1976, at a geometric height from -5 to 86 km, given in metres.
// Above 80 km the temperature is the molecular-scale one, within 0.05% of the kinetic.
Air standard_atmosphere(double altitude);

#endif
