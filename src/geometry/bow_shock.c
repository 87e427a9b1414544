#include "geometry/bow_shock.h"

BowEnvelope bow_envelope(Stream stream, bool axisymmetric, Point shoulder, double angle) {
  const double body = cimag(shoulder) / cos(angle);
  const double nose = creal(shoulder) - body * (1 - sin(angle));
  // The shock layer's depth follows the compression across a normal shock.
  const double e = 1 / (exact_normal_shock(stream).behind.density - 1);
  const double stand_off = axisymmetric ? 0.04 + 0.9 * e : 0.05 + e * (2.6 + 1.0 * e);
  const double radius = axisymmetric ? 1.3 + 2.2 * e : 1.3 + e * (5.5 + 5 * e);
  return (BowEnvelope){.vertex = nose - body * stand_off,
                       .radius = body * radius,
                       .slope = 1 / sqrt(stream.mach * stream.mach - 1)};
}

double bow_distance(const BowEnvelope *envelope, Point at) {
  const double y = cimag(at);
  const double depth = y * y / (envelope->radius + hypot(envelope->radius, envelope->slope * y));
  return envelope->vertex + depth - creal(at);
}
