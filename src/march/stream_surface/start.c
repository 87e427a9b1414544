#include "march/stream_surface/start.h"

#include "base/allocate.h"
#include "base/error.h"
#include "march/stream_surface/step.h"

static const double strongest_captured = 3;  // pressure ratio; the wall pressure is then 2.5% high
static const double sharpest_corner = 0.035; // a change of slope: two degrees
enum { SPARE_LINES = 6, MOST_POINTS = 20000000 };

// The starting plane: rings evenly spaced from the cone, with ring `across` on its shock.
static void fill_conical(const March *march, const Cone *cone, const StreamMesh *mesh) {
  const StreamSurfaces *work = march->work;
  const Subdivision box = mesh->box;
  const double wall = tan(cone->angle), depth = tan(cone->shock.angle) - wall;
  for (int j = 0; j <= mesh->nj; j++) {
    const double fraction = (box.j_first + (double)j / box.factor) / march->settings.across;
    const double ray = atan(wall + fraction * depth);
    const ExactState exact =
        exact_cone_ray(cone, fraction > 1 ? ray : fmin(ray, cone->shock.angle));
    const double speed = exact.mach * sqrt(exact.temperature);
    for (int k = 0; k <= mesh->nk; k++) {
      const double angle = M_PI / 2 * (box.k_first + (double)k / box.factor) / work->whole.nk;
      const StreamPoint q = {exact.pressure / march->gas.gamma,
                             exact.density,
                             speed * cos(exact.direction),
                             {tan(exact.direction), 0},
                             {march->progress.x * tan(ray), angle}};
      *point_at(mesh, j, k) = work->polar ? q : stream_to_cartesian(q);
    }
  }
}

// Sizes the mesh to contain the smeared shock at the last station.
static int size_meshes(const March *march, const Cone *cone) {
  StreamSurfaces *work = march->work;
  const MarchSettings *settings = &march->settings;
  const double x = march->progress.x, wall = tan(cone->angle), shock = tan(cone->shock.angle);
  double reach = shock * settings->end; // a body that outgrows its nose cone pushes the shock out
  const Ellipse last = section_at(march, settings->end, LOOK_BEHIND);
  reach *= fmax(1, fmax(last.span.y, last.thickness.y) / (wall * settings->end));
  const double rings = (1.1 * reach - wall * x) / ((shock - wall) * x) * settings->across;
  const Subdivision box = settings->stream_surface.subdivision;
  const int nk = settings->around / 4;
  if (settings->around % 4 != 0)
    return FAILURE(ERROR_INPUT,
                   "-cells %dx%d: -scheme stream-surface marches a quarter of the "
                   "plane, so the first number must be a multiple of 4",
                   settings->around, settings->across);
  if (rings * nk > MOST_POINTS)
    return FAILURE(
        ERROR_INPUT,
        "the stream-surface mesh would exceed %d points; use fewer cells, or a later first station",
        MOST_POINTS);
  const int nj = (int)rings + SPARE_LINES;
  work->whole = (StreamMesh){.box = {0, nj, 0, nk, 1}, .nj = nj, .nk = nk};
  work->first_ring = wall * x;
  work->ring_spacing = (shock - wall) * x / settings->across;
  if (box.factor < 2) return 0;
  const int outermost = march->fits_shock ? settings->across - 1 : nj;
  const double points = (double)(box.j_last - box.j_first) * (box.k_last - box.k_first);
  if (box.j_first < 0 || box.j_last <= box.j_first || box.j_last > outermost || box.k_first < 0 ||
      box.k_last <= box.k_first || box.k_last > nk ||
      points * box.factor * box.factor > MOST_POINTS)
    return FAILURE(ERROR_INPUT,
                   "-subdivide: give j1,j2,k1,k2 with 0 <= j1 < j2 <= %d and "
                   "0 <= k1 < k2 <= %d, for at most %d points",
                   outermost, nk, MOST_POINTS);
  work->patch = (StreamMesh){.box = box,
                             .nj = (box.j_last - box.j_first) * box.factor,
                             .nk = (box.k_last - box.k_first) * box.factor};
  return 0;
}

// The equations are not in conservation form, so a strong shock that they capture has the wrong
// jump.
static int check_shocks(const March *march, const Cone *cone) {
  const MarchSettings *settings = &march->settings;
  if (!march->fits_shock && cone->shock.behind.pressure > strongest_captured)
    return FAILURE(ERROR_INPUT,
                   "-shock captured is accurate up to a pressure ratio of %g, and this bow shock's "
                   "is %.3g; leave -shock out",
                   strongest_captured, cone->shock.behind.pressure);
  for (double x = 0; (x = march_body_next_corner(march->body, x)) < settings->end;) {
    const Ellipse before = section_at(march, x, LOOK_BEHIND),
                  after = section_at(march, x, LOOK_AHEAD);
    if (fmax(fabs(after.span.slope - before.span.slope),
             fabs(after.thickness.slope - before.thickness.slope)) > sharpest_corner)
      return FAILURE(ERROR_INPUT,
                     "-scheme stream-surface takes smooth bodies, and this one has a corner at x = "
                     "%.6g; leave -scheme out, or stop there with -stations",
                     x);
  }
  return 0;
}

int stream_start(March *march) {
  StreamSurfaces *work = march->work;
  const MarchSettings *settings = &march->settings;
  const double length = isinf(march->body->length) ? settings->end : march->body->length;
  const double x = march->progress.x =
      fmin(fmin(march_constants.latest_start * length, march_body_straight_to(march->body)),
           settings->first_station);
  const Ellipse nose = section_at(march, x, LOOK_BEHIND);
  if (fabs(nose.thickness.y / nose.span.y - 1) > 5e-3) // a table's rounding may make them differ
    return FAILURE(ERROR_INPUT, "-scheme stream-surface starts from a circular nose cone, and this "
                                "nose is elliptic; leave -scheme out");
  Cone cone;
  work->polar = !settings->stream_surface.cartesian;
  TRY(march_nose_cone((Stream){settings->mach, settings->gamma}, atan2(nose.span.y, x), &cone));
  if (cone.surface.mach * cos(cone.angle) <= 1)
    return FAILURE(ERROR_INPUT, "the flow on the nose cone is subsonic along its axis; leave "
                                "-scheme out, or use `ogive solve`");
  TRY(check_shocks(march, &cone));
  TRY(size_meshes(march, &cone));

  const size_t whole = point_count(&work->whole), all = whole + point_count(&work->patch);
  march->rows = (OwnedRange){1, 0, 1, (int)(all * STREAM_POINT_FIELDS)};
  march->lines = (OwnedRange){settings->around, 0, settings->around, work->whole.nj + 1};
  TRY(march_allocate(march));
  TRY(ALLOCATE(all, &work->scratch));
  work->patch_scratch = work->scratch + whole;
  work->whole.points = (StreamPoint *)march->state;
  work->patch.points = work->whole.points + whole;
  fill_conical(march, &cone, &work->whole);
  if (work->patch.nj > 0) fill_conical(march, &cone, &work->patch);
  if (march->fits_shock) stream_shock_start(march, &cone);
  return 0;
}
