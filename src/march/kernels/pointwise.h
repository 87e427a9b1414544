// The steady Euler equations, with x in the role of time. The free stream is uniform, so total
// enthalpy is the same everywhere and four unknowns remain: the fluxes along x of mass and
// momentum. Fangman (2019), Eq. 4, is their 2D form.
#ifndef OGIVE_MARCH_KERNELS_POINTWISE_H
#define OGIVE_MARCH_KERNELS_POINTWISE_H

#include "base/isa.h"
#include "march/constants.h"

#include <math.h>
#include <stdbool.h>

enum { MARCH_FIELDS = 4 };

typedef struct {
  double gamma, total_enthalpy;
} MarchGas;

// The slopes are v / u and w / u; like the pressure, they are continuous across a slip line.
typedef struct {
  double pressure, density, slope_y, slope_z;
} MarchState;

typedef struct {
  double mass, x, y, z;
} MarchFlux;

// A cell face in the cross-flow plane: its unit normal, and its speed along that normal per unit x.
typedef struct {
  double ny, nz, slope;
} MarchFace;

POINTWISE double march_min(double a, double b) { return a < b ? a : b; }
POINTWISE double march_max(double a, double b) { return a > b ? a : b; }

// Twice the kinetic energy per unit volume, raised if necessary to keep the flow supersonic along
// x.
POINTWISE double marching_dynamic(MarchGas gas, MarchState q, double secant_squared) {
  const double stiffness = gas.gamma * q.pressure;
  return march_max(2 * gas.total_enthalpy * q.density - stiffness * (2 / (gas.gamma - 1)),
                   march_constants.least_mach_squared * stiffness * secant_squared);
}

POINTWISE double marching_secant_squared(MarchState q) {
  return 1 + q.slope_y * q.slope_y + q.slope_z * q.slope_z;
}

// density * u^2
POINTWISE double marching_momentum(MarchGas gas, MarchState q) {
  const double secant_squared = marching_secant_squared(q);
  return marching_dynamic(gas, q, secant_squared) / secant_squared;
}

POINTWISE double marching_u(MarchGas gas, MarchState q) {
  return sqrt(marching_momentum(gas, q) / q.density);
}

POINTWISE MarchFlux marching_encode(MarchGas gas, MarchState q) {
  const double momentum = marching_momentum(gas, q);
  return (MarchFlux){sqrt(q.density * momentum), momentum + q.pressure, momentum * q.slope_y,
                     momentum * q.slope_z};
}

// The two roots for u lie either side of a normal shock; this is the supersonic one, or NaN.
// Fangman (2019) gives the corresponding quadratic in density, after his Eq. 13.
POINTWISE double marching_decode_u(MarchGas gas, MarchFlux e) {
  const double gamma = gas.gamma, per_mass = 1 / e.mass, v = e.y * per_mass, w = e.z * per_mass;
  const double mean = e.x * per_mass * (gamma / (gamma + 1));
  const double product = (2 * gas.total_enthalpy - v * v - w * w) * ((gamma - 1) / (gamma + 1));
  return mean + sqrt(mean * mean - product);
}

// Returns whether the state can be marched.
POINTWISE bool marching_decode(MarchGas gas, MarchFlux e, MarchState *q) {
  const double u = marching_decode_u(gas, e), momentum = e.mass * u, per_momentum = 1 / momentum;
  *q = (MarchState){e.x - momentum, e.mass * e.mass * per_momentum, e.y * per_momentum,
                    e.z * per_momentum};
  return (e.mass > 0) & (q->pressure > 0) &
         (momentum > march_constants.least_mach_squared * gas.gamma * q->pressure);
}

POINTWISE MarchState state_along(MarchState q, MarchState slope, double offset) {
  return (MarchState){q.pressure + offset * slope.pressure, q.density + offset * slope.density,
                      q.slope_y + offset * slope.slope_y, q.slope_z + offset * slope.slope_z};
}

// The limiter of van Albada, van Leer and Roberts (1982), which leaves differences below
// `threshold` alone.
POINTWISE double limited_difference(double before, double here, double after, double threshold) {
  const double back = here - before, ahead = after - here, floor = threshold * threshold;
  return march_max(back * ahead + floor, 0) * (back + ahead) /
         (back * back + ahead * ahead + 2 * floor);
}

POINTWISE double limited_positive(double before, double here, double after, double threshold) {
  return march_max(march_min(limited_difference(before, here, after, threshold * here), here),
                   -here);
}

// The limited change across a cell. `threshold` is relative; that of the flow slopes is a fraction
// of it.
POINTWISE MarchState limited_slope(MarchState b, MarchState q, MarchState a, double threshold) {
  const double of_slopes = march_constants.slope_threshold * threshold;
  return (MarchState){limited_positive(b.pressure, q.pressure, a.pressure, threshold),
                      limited_positive(b.density, q.density, a.density, threshold),
                      limited_difference(b.slope_y, q.slope_y, a.slope_y, of_slopes),
                      limited_difference(b.slope_z, q.slope_z, a.slope_z, of_slopes)};
}

// A state in the plane of x and a face's normal: the slopes of its streamline and its Mach lines.
typedef struct {
  double momentum, stream, inward, outward;
} MarchWaves;

// The Mach lines' slopes are the tan(theta +- mu) of Fangman (2019), Eq. 9.
// Arranged so that no division waits for another, which is what limits the vector loops.
POINTWISE MarchWaves marching_waves(MarchGas gas, MarchState q, MarchFace face) {
  const double secant_squared = marching_secant_squared(q);
  const double flow = marching_dynamic(gas, q, secant_squared); // flow / sound = (u / a)^2
  const double sound = gas.gamma * q.pressure * secant_squared;
  const double stream = q.slope_y * face.ny + q.slope_z * face.nz, scale = 1 / (flow - sound);
  const double spread = sqrt(sound * (flow * (1 + stream * stream) - sound));
  return (MarchWaves){flow / secant_squared, stream, (flow * stream - spread) * scale,
                      (flow * stream + spread) * scale};
}

// The square of the Mach number in that plane.
POINTWISE double marching_mach_squared(MarchGas gas, MarchState q, MarchWaves waves) {
  return waves.momentum * (1 + waves.stream * waves.stream) / (gas.gamma * q.pressure);
}

// The flux of one state through a face of unit length.
POINTWISE MarchFlux marching_flux(MarchState q, double momentum, MarchFace face) {
  const double drift = q.slope_y * face.ny + q.slope_z * face.nz - face.slope;
  const double carried = momentum * drift;
  return (MarchFlux){sqrt(q.density * momentum) * drift, carried - q.pressure * face.slope,
                     carried * q.slope_y + q.pressure * face.ny,
                     carried * q.slope_z + q.pressure * face.nz};
}

// Across a wave, the streamline's slope changes by `turn` for this `pressure_rise`.
typedef struct {
  double turn, pressure_rise;
} Compliance;

POINTWISE Compliance marching_compliance(MarchWaves waves, double wave) {
  return (Compliance){march_max(1 + wave * waves.stream, march_constants.least_wave_cosine),
                      waves.momentum * fabs(wave - waves.stream)};
}

// HLLC (Toro, Spruce and Speares 1994) for the steady equations: two outer waves, and between them
// a slip line with one pressure. `fastest` is the largest slope of a wave relative to the face.
POINTWISE MarchFlux marching_upwind_flux(MarchState left, MarchWaves l, MarchState right,
                                         MarchWaves r, MarchFace face, double *fastest) {
  const double inward = march_min(l.inward, r.inward), outward = march_max(l.outward, r.outward);
  const Compliance in = marching_compliance(l, inward), out = marching_compliance(r, outward);
  const double load =
      (out.turn * (right.pressure - left.pressure) + out.pressure_rise * (l.stream - r.stream)) /
      (in.turn * out.pressure_rise + out.turn * in.pressure_rise);
  const double pressure = march_max(left.pressure + in.pressure_rise * load, 0);
  const double slip = l.stream - in.turn * load;

  const bool from_left = slip >= face.slope;
  const MarchState q = {
      from_left ? left.pressure : right.pressure, from_left ? left.density : right.density,
      from_left ? left.slope_y : right.slope_y, from_left ? left.slope_z : right.slope_z};
  const double wave = from_left ? march_min(inward, face.slope) : march_max(outward, face.slope);
  const MarchFlux crossing =
      marching_flux(q, from_left ? l.momentum : r.momentum, (MarchFace){face.ny, face.nz, wave});
  // The flux is linear in the face's slope between the wave and the slip line.
  const double fraction = fabs(slip - face.slope) / (fabs(slip - wave) + 1e-100);
  const double on_slip = (1 - fraction) * pressure;
  *fastest = march_max(face.slope - inward, outward - face.slope);
  return (MarchFlux){fraction * crossing.mass, fraction * crossing.x - on_slip * slip,
                     fraction * crossing.y + on_slip * face.ny,
                     fraction * crossing.z + on_slip * face.nz};
}

#endif
