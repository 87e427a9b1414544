#include "case/atmosphere.h"

#include "physics/viscous.h"

#include <math.h>

static const double earth_radius = 6356766, gravity = 9.80665;

// Each layer's top as a geopotential height, m, and its temperature gradient, K/m.
static const struct {
  double top, gradient;
} layers[] = {{11000, -0.0065}, {20000, 0},       {32000, 0.001},    {47000, 0.0028},
              {51000, 0},       {71000, -0.0028}, {INFINITY, -0.002}};

// The hydrostatic state after a rise through a layer of constant temperature gradient.
static Air climb(Air air, double gradient, double rise) {
  const double temperature = air.temperature + gradient * rise;
  const double ratio =
      gradient == 0 ? exp(-gravity * rise / (AIR_GAS_CONSTANT * temperature))
                    : pow(air.temperature / temperature, gravity / (AIR_GAS_CONSTANT * gradient));
  return (Air){.pressure = air.pressure * ratio, .temperature = temperature};
}

// Sutherland's law, with the 1976 standard's constants.
double air_sonic_reynolds(Air air, double gamma) {
  const double t = air.temperature, r = air_gas_constant(air);
  const double viscosity = 1.458e-6 * t * sqrt(t) / (t + constants.sutherland_temperature);
  return air.pressure / (r * t) * sqrt(gamma * r * t) / viscosity;
}

Air standard_atmosphere(double altitude) {
  const double height = earth_radius * altitude / (earth_radius + altitude);
  Air air = {.pressure = 101325, .temperature = SEA_LEVEL_TEMPERATURE};
  double base = 0;
  int layer = 0;
  for (; height > layers[layer].top; layer++) {
    air = climb(air, layers[layer].gradient, layers[layer].top - base);
    base = layers[layer].top;
  }
  return climb(air, layers[layer].gradient, height - base);
}
