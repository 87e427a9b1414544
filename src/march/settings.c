#include "march/settings.h"

#include "base/error.h"
#include "exact/relations.h"
#include "march/kernels/pointwise.h"

enum { FEWEST_CELLS = 4, MOST_CELLS_2D = 100000, MOST_CELLS_3D = 4096, MOST_STREAM_CELLS = 1024 };

static int resolve_stations(const MarchBody *body, MarchSettings *settings) {
  if (settings->end == 0) settings->end = body->default_end;
  if (settings->first_station == 0) settings->first_station = settings->end;
  if (settings->end <= body->length) return 0;
  return FAILURE(ERROR_INPUT,
                 "-stations: %g is beyond the end of the body, at x = %g; give stations up to that",
                 settings->end, body->length);
}

static int resolve_2d(MarchSettings *settings) {
  if (settings->around > 0)
    return FAILURE(ERROR_INPUT, "-cells %dx%d: a 2D march takes one number, as in -cells 101",
                   settings->around, settings->across);
  if (settings->across == 0) settings->across = settings->scheme == MARCH_MACCORMACK ? 101 : 128;
  if (settings->across >= 2 * FEWEST_CELLS && settings->across <= MOST_CELLS_2D) return 0;
  return FAILURE(ERROR_INPUT, "-cells %d: a 2D march takes %d to %d", settings->across,
                 2 * FEWEST_CELLS, MOST_CELLS_2D);
}

// The default number of rings. They are evenly spaced, and must resolve a slender cone's radius,
// over which its flow varies.
static int default_rings(const MarchBody *body, double mach) {
  const double slope = curve_at(march_body_curve(body, HALF_SPAN), 0, LOOK_AHEAD).slope;
  const double radii_to_shock = 1 / (slope * sqrt(mach * mach - 1)) - 1;
  return (int)fmin(fmax(6 * radii_to_shock, 10), 40);
}

static int resolve_3d(const MarchBody *body, MarchSettings *settings) {
  const bool stream_surface = settings->scheme == MARCH_STREAM_SURFACE;
  if (settings->scheme == MARCH_MACCORMACK)
    return FAILURE(ERROR_INPUT, "-scheme maccormack marches 2D and axisymmetric flow only; leave "
                                "-scheme out for a 3D march");
  if (settings->around == 0 && settings->across > 0)
    return FAILURE(ERROR_INPUT,
                   "-cells %d: a 3D march takes two numbers, around the body and away from it, as "
                   "in -cells 64x32",
                   settings->across);
  if (settings->around == 0) {
    settings->around = stream_surface ? 80 : 128;
    settings->across = stream_surface ? default_rings(body, settings->mach) : 48;
  }
  const int fewest = stream_surface ? 1 : FEWEST_CELLS,
            most = stream_surface ? MOST_STREAM_CELLS : MOST_CELLS_3D;
  if (settings->around < 2 * FEWEST_CELLS || settings->across < fewest || settings->around > most ||
      settings->across > most)
    return FAILURE(ERROR_INPUT, "-cells %dx%d: this march takes from %dx%d to %dx%d",
                   settings->around, settings->across, 2 * FEWEST_CELLS, fewest, most, most);
  if (settings->mach * cos(to_radians(settings->alpha)) > sqrt(march_constants.least_mach_squared))
    return 0;
  return FAILURE(ERROR_INPUT,
                 "at -alpha %g the free stream is subsonic along the body's axis, so it cannot be "
                 "marched; lower the angle of attack",
                 settings->alpha);
}

int march_resolve(const MarchBody *body, MarchSettings *settings) {
  if (!(settings->mach * settings->mach > march_constants.least_mach_squared))
    return FAILURE(ERROR_INPUT,
                   "-mach %.10g: a march needs a supersonic free stream, above Mach %.5g; for a "
                   "slower one use `ogive solve`",
                   settings->mach, sqrt(march_constants.least_mach_squared));
  if (settings->cfl > 1)
    return FAILURE(ERROR_INPUT, "-cfl %g: a march is stable only up to 1", settings->cfl);
  if (settings->cfl == 0) settings->cfl = settings->scheme == MARCH_UPWIND ? 0.8 : 0.5;
  if (settings->order == 0) settings->order = 2;
  TRY(resolve_stations(body, settings));

  const bool stream_surface = settings->scheme == MARCH_STREAM_SURFACE;
  if (stream_surface && (march_body_is_2d(body) || settings->alpha != 0))
    return FAILURE(ERROR_INPUT, "-scheme stream-surface takes a body with a circular nose cone, at "
                                "zero angle of attack; leave -scheme out for others");
  const bool axisymmetric =
      body->section == SECTION_CIRCULAR && settings->alpha == 0 && settings->around == 0;
  return march_body_is_2d(body) || (axisymmetric && !stream_surface) ? resolve_2d(settings)
                                                                     : resolve_3d(body, settings);
}

int march_most_ranks(const MarchSettings *settings) {
  const bool parallel = settings->scheme == MARCH_UPWIND && settings->around > 0;
  return parallel ? settings->around / CROSSFLOW_HALO : 1;
}
