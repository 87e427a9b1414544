#include "mesh/generate/revolved/shock_envelope.h"

#include "base/error.h"
#include "exact/cone.h"

// The apex of the smallest cone of this half-angle that contains the body.
static double apex_of(const Contour *contour, double angle) {
  const double run = 1 / tan(angle);
  double apex = 0;
  for (const ContourPoint *p = contour->points; p < contour->points + contour->count; p++)
    apex = fmin(apex, creal(p->at) - run * cimag(p->at));
  return apex;
}

static int bound_by_cones(const Contour *contour, Stream stream, ShockEnvelope *envelope) {
  const double limit = exact_cone_limit(stream);
  for (int c = 0; c < ENVELOPE_CONES; c++) {
    const double angle = 0.98 * limit * pow((c + 1.0) / ENVELOPE_CONES, 1.5);
    Cone cone;
    TRY(exact_cone(stream, angle, BRANCH_WEAK, &cone));
    const double shock = cone.shock.angle;
    envelope->apex[c] = apex_of(contour, angle);
    envelope->slope[c] = tan(shock + 0.25 * fmin(shock - angle, M_PI / 2 - shock));
  }
  envelope->lead = 1e-3 * envelope->length - 0.25 * apex_of(contour, 0.8 * limit);
  return 0;
}

// A blast wave's radius squared grows along x as the square root of the drag area, here from
// Newtonian theory. A flare or a step adds its own drag.
static void bound_by_blast(const Contour *contour, Stream stream, ShockEnvelope *envelope) {
  const double strength = 2.8 * (stream.gamma + 1) / 2.4;
  double drag = 0, swept = 0, widest = 0;
  const ContourPoint *p = contour->points, *end = p + contour->count - 1;
  for (int station = 1; station <= ENVELOPE_STATIONS; station++) {
    const double x = envelope->length * station / ENVELOPE_STATIONS;
    for (; p < end && creal(p->at) < x; p++) {
      const Point along = p[1].at - p->at;
      if (cimag(along) > 0)
        drag += 2 * pow(cimag(unit(along)), 2) * cimag(along) * cimag(p[1].at + p->at);
      widest = fmax(widest, cimag(p[1].at));
    }
    envelope->growth = strength * sqrt(drag);
    swept += envelope->growth * envelope->length / ENVELOPE_STATIONS;
    envelope->blast[station] = widest * widest + swept;
  }
}

int shock_envelope_create(const Contour *contour, Stream stream, ShockEnvelope *envelope) {
  *envelope = (ShockEnvelope){.length = creal(contour_end(contour).at),
                              .mach_slope = 1 / sqrt(stream.mach * stream.mach - 1)};
  bound_by_blast(contour, stream, envelope);
  return bound_by_cones(contour, stream, envelope);
}

static bool inside_blast(const ShockEnvelope *envelope, Point at) {
  const double x = creal(at) + 2 * envelope->lead, place = ENVELOPE_STATIONS * x / envelope->length;
  if (x <= envelope->lead) return false;
  const int station = (int)fmin(place, ENVELOPE_STATIONS);
  const double *blast = envelope->blast + station;
  const double growth = station < ENVELOPE_STATIONS
                            ? blast[1] - blast[0]
                            : envelope->growth * envelope->length / ENVELOPE_STATIONS;
  const double mach_cone = 1.15 * envelope->mach_slope * x;
  return cimag(at) * cimag(at) < blast[0] + growth * (place - station) + mach_cone * mach_cone;
}

bool shock_envelope_contains(const ShockEnvelope *envelope, Point at) {
  for (int c = 0; c < ENVELOPE_CONES; c++) {
    const double depth = creal(at) - envelope->apex[c] + envelope->lead;
    const double square = depth * (depth * pow(envelope->slope[c], 2) + 2 * envelope->lead);
    if (depth < 0 || cimag(at) * cimag(at) > square) return inside_blast(envelope, at);
  }
  return true;
}
