#include "geometry/bow_shock.h"

// The shock layer's depth follows the compression across a normal shock, for any gamma.
static double thinness(Stream stream) {
  return 1 / (exact_normal_shock(stream).behind.density - 1);
}

double bow_stand_off(Stream stream, bool axisymmetric) {
  const double e = thinness(stream);
  return axisymmetric ? 0.62 * e : e * (1.8 + 0.7 * e);
}

BowEnvelope bow_envelope(Stream stream, bool axisymmetric, Point shoulder, double angle) {
  const double body = cimag(shoulder) / cos(angle);
  const double nose = creal(shoulder) - body * (1 - sin(angle));
  const double e = thinness(stream);
  const double radius = axisymmetric ? 1.3 + 2.2 * e : 1.3 + e * (5.5 + 5 * e);
  return (BowEnvelope){.vertex = nose - body * (0.04 + 1.4 * bow_stand_off(stream, axisymmetric)),
                       .radius = body * radius,
                       .slope = 1 / sqrt(stream.mach * stream.mach - 1)};
}

double bow_distance(const BowEnvelope *envelope, Point at) {
  const double y = cimag(at);
  const double depth = y * y / (envelope->radius + hypot(envelope->radius, envelope->slope * y));
  return envelope->vertex + depth - creal(at);
}
