#include "mesh/generate/2d/bow_shock.h"

// The shock layer's depth scales with rho1 / (rho2 - rho1) across a normal shock, for any gamma.
// The coefficients below are fitted to Ogive's own solutions.
static double shock_layer_parameter(Stream stream) {
  return 1 / (exact_normal_shock(stream).behind.density - 1);
}

double bow_stand_off(Stream stream, bool axisymmetric) {
  const double e = shock_layer_parameter(stream);
  return axisymmetric ? 0.66 * e / pow(1 + 0.3 * e, 0.6) : e * (1.7 + e);
}

BowEnvelope bow_envelope(Stream stream, bool axisymmetric, Point shoulder, double angle,
                         double thickness) {
  const double body = cimag(shoulder) / cos(angle);
  const double nose = creal(shoulder) - body * (1 - sin(angle));
  const double e = shock_layer_parameter(stream);
  const double radius = axisymmetric ? 0.8 + e * (2.3 + 0.4 * e) : 1 + e * (4 + e * (10 + 8 * e));
  const double sweep = axisymmetric ? fmin(0.05 * (e - 1), 0.45) : fmin(0.7 * (e - 0.4), 1.15);
  const double squareness = axisymmetric ? 0 : fmax(0, 1 - 1 / thickness); // a tight shoulder
  return (BowEnvelope){.vertex = nose - body * (0.04 + 1.4 * bow_stand_off(stream, axisymmetric)),
                       .radius = 1.35 * body * radius,
                       .slope = 1 / sqrt(stream.mach * stream.mach - 1),
                       .sweep =
                           fmax(0, fmin(sweep + 0.7 * squareness, 1.3)) * cbrt(fmin(thickness, 1)),
                       .size = body};
}

void bow_widen(BowEnvelope *envelope, Point inside) {
  const double depth = creal(inside) - envelope->vertex;
  const double radius = (pow(cimag(inside), 2) - pow(envelope->slope * depth, 2)) / (2 * depth);
  envelope->radius = fmax(envelope->radius, radius);
}

// The envelope is a hyperbola with the Mach lines' slope, solved here for x without cancellation.
double bow_distance(const BowEnvelope *envelope, Point at) {
  const double y = cimag(at);
  const double depth = y * y / (envelope->radius + hypot(envelope->radius, envelope->slope * y));
  return envelope->vertex + depth - creal(at);
}

// The integral of the slope sweep (1 + distance / size)^-0.3.
double bow_exit_shift(const BowEnvelope *envelope, double distance) {
  const double power = 0.7;
  return envelope->sweep * envelope->size / power * (pow(1 + distance / envelope->size, power) - 1);
}
