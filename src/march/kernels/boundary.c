#include "march/kernels/boundary.h"

MarchState marching_wall_state(MarchGas gas, MarchState beside, MarchFace wall) {
  const MarchWaves waves = marching_waves(gas, beside, wall);
  const double gamma = gas.gamma, mach_squared = marching_mach_squared(gas, beside, waves);
  const double gap = wall.slope - waves.stream;
  // The turn acts as a piston of this Mach number, which keeps the pressure positive in large
  // turns. This is the hypersonic analogy of Lighthill (1953), with a shock or a simple wave ahead
  // of the piston.
  const double piston = mach_squared / sqrt(mach_squared - 1) * gap /
                        fmax(1 + wall.slope * waves.stream, march_constants.least_wall_cosine);
  double pressure = 1, density = 1;
  if (piston > 0) {
    const double quarter = (gamma + 1) / 4 * piston;
    pressure += gamma * piston * (quarter + sqrt(1 + quarter * quarter));
    density = ((gamma + 1) * pressure + gamma - 1) / ((gamma - 1) * pressure + gamma + 1);
  } else {
    const double sound = fmax(1 + (gamma - 1) / 2 * piston, march_constants.least_wall_sound);
    density = pow(sound, 2 / (gamma - 1));
    pressure = density * sound * sound;
  }
  return (MarchState){beside.pressure * pressure, beside.density * density,
                      beside.slope_y + gap * wall.ny, beside.slope_z + gap * wall.nz};
}

typedef struct {
  double tangent, rate; // of the deflection, and its derivative by the pressure ratio
} Deflection;

// NACA Report 1135 (1953), Eq. 138, with the shock angle taken from the pressure ratio by Eq. 128.
static Deflection shock_polar(double gamma, double mach_squared, double ratio) {
  const double momentum = gamma * mach_squared + 1 - ratio;
  const double ahead = (gamma + 1) * ratio + gamma - 1, along = 2 * gamma * mach_squared - ahead;
  const double factor = sqrt(along / ahead) / momentum, tangent = (ratio - 1) * factor;
  return (Deflection){
      tangent, factor + tangent * (1 / momentum - (gamma + 1) / 2 * (1 / along + 1 / ahead))};
}

double marching_shock_slope(MarchGas gas, MarchState behind, MarchState stream, MarchFace shock) {
  const MarchWaves inner = marching_waves(gas, behind, shock);
  const MarchWaves outer = marching_waves(gas, stream, shock);
  const double gamma = gas.gamma, mach_squared = marching_mach_squared(gas, stream, outer);
  const double nearly_normal =
      1 + march_constants.strongest_shock * 2 * gamma / (gamma + 1) * (mach_squared - 1);
  const double own = behind.pressure / stream.pressure;

  // One Newton step to where the inner wave meets the shock polar: in smooth flow the state is
  // already on the polar to second order, so the step leaves an error of fourth order.
  double ratio = fmin(fmax(own, 1), nearly_normal);
  const Deflection polar = shock_polar(gamma, mach_squared, ratio);
  const double scale = 1 / (1 - outer.stream * polar.tangent);
  const double slope = (outer.stream + polar.tangent) * scale;
  const double rate = fmax(polar.rate, 0) * (1 + outer.stream * outer.stream) * scale * scale;
  const Compliance inward = marching_compliance(inner, inner.inward);
  const double compliance = stream.pressure * inward.turn / inward.pressure_rise;
  ratio += (inner.stream - compliance * (ratio - own) - slope) / (compliance + rate);
  ratio = fmin(fmax(ratio, 1), nearly_normal);

  // Eq. 128 again.
  const double normal_squared = 1 + (gamma + 1) / (2 * gamma) * (ratio - 1);
  const double tangent = sqrt(normal_squared / (mach_squared - normal_squared));
  return (outer.stream + tangent) /
         fmax(1 - outer.stream * tangent, march_constants.least_wave_cosine);
}
