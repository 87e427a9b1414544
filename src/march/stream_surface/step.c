#include "march/stream_surface/step.h"

#include "march/kernels/boundary.h"

#include <string.h>

// A fitted shock floats between the rings, and the state behind it is stored at j = nj. The ring
// just inside it, and those beyond, are not marched but interpolated from it.

static double line_angle(const StreamSurfaces *work, int k) {
  return M_PI / 2 * k / work->whole.nk;
}

// The state behind a shock of this slope; the normal has radial and circumferential components.
static StreamPoint behind_shock(const March *march, int k, double radius, double slope,
                                Vector2 normal) {
  const StreamSurfaces *work = march->work;
  const Stream stream = {march->settings.mach, march->settings.gamma};
  const double strength = stream.mach * stream.mach * slope * slope / (1 + slope * slope) - 1;
  const ExactState behind = exact_shock_of_strength(stream, fmax(strength, 0)).behind;
  const double turn = tan(behind.direction);
  const StreamPoint q = {behind.pressure / stream.gamma,
                         behind.density,
                         behind.mach * sqrt(behind.temperature) * cos(behind.direction),
                         {turn * normal.a, turn * normal.b},
                         {radius, line_angle(work, k)}};
  return work->polar ? q : stream_to_cartesian(q);
}

// From the last marched ring, values are interpolated linearly to the shock's. Beyond the shock,
// where a neighbouring line's stencil may reach, positions are extrapolated and values are
// constant.
static void fill_to_shock(const StreamSurfaces *work, const StreamMesh *mesh, int marched, int k) {
  const StreamPoint last = *point_at(mesh, marched - 1, k);
  const StreamPoint gap = stream_add(*point_at(mesh, mesh->nj, k), -1, last);
  const double rings = ring_of(work, shock_radius(work, mesh, k)) - (marched - 1);
  for (int j = marched; j < mesh->nj; j++) {
    const double fraction = (j - marched + 1) / rings;
    StreamPoint *q = point_at(mesh, j, k);
    *q = stream_add(last, march_min(fraction, 1), gap);
    q->place = stream_add(last, fraction, gap).place;
  }
}

void stream_shock_start(const March *march, const Cone *cone) {
  const StreamSurfaces *work = march->work;
  const double slope = tan(cone->shock.angle);
  for (int k = 0; k <= work->whole.nk; k++) {
    *point_at(&work->whole, work->whole.nj, k) =
        behind_shock(march, k, slope * march->progress.x, slope, (Vector2){1, 0});
    fill_to_shock(work, &work->whole, stream_shock_rings(work, k), k);
  }
}

// The last two marched rings, extrapolated to the shock unless they differ too much for that.
static StreamPoint extrapolated_to(const StreamSurfaces *work, const StreamMesh *mesh, int marched,
                                   int k, double radius) {
  const StreamPoint last = *point_at(mesh, marched - 1, k);
  const StreamPoint rise = stream_add(last, -1, *point_at(mesh, marched > 1 ? marched - 2 : 0, k));
  const bool smooth = fabs(rise.pressure) < march_constants.smooth_change * last.pressure &&
                      fabs(rise.density) < march_constants.smooth_change * last.density;
  return stream_add(last, smooth ? ring_of(work, radius) - (marched - 1) : 0, rise);
}

// Moves the shock of the whole mesh on to `next`, whose marched points are ready.
static void stream_shock_advance(const March *march, double step, double smoothing,
                                 const StreamMesh *next) {
  const StreamSurfaces *work = march->work;
  const StreamMesh *whole = &work->whole;
  const MarchState stream = {1 / march->gas.gamma, 1, 0, 0};
  for (int k = 0; k <= whole->nk; k++) {
    const double radius = shock_radius(work, whole, k);
    const double before = shock_radius(work, whole, k - 1),
                 after = shock_radius(work, whole, k + 1);
    const double lean = (after - before) / (2 * line_angle(work, 1) * radius);
    const double secant = sqrt(1 + lean * lean);
    const Vector2 normal = {1 / secant, -lean / secant};

    const int marched = stream_shock_rings(work, k);
    const StreamPoint q = extrapolated_to(work, next, marched, k, radius);
    const double turn = work->polar ? 0 : line_angle(work, k), c = cos(turn), s = sin(turn);
    const MarchFace face = {.ny = c * normal.a - s * normal.b, .nz = s * normal.a + c * normal.b};
    const double slope = marching_shock_slope(
        march->gas, (MarchState){q.pressure, q.density, q.slope.a, q.slope.b}, stream, face);
    const double moved =
        radius + smoothing / 2 * (before - 2 * radius + after) + step * slope * secant;
    *point_at(next, next->nj, k) = behind_shock(march, k, moved, slope, normal);
    fill_to_shock(work, next, marched, k);
  }
}

static void advance_mesh(const March *march, const StreamMesh *from, double x, double step,
                         double smoothing, StreamPoint *to) {
  const StreamSurfaces *work = march->work;
  const StreamStep rule = {march->gas.gamma,
                           step,
                           smoothing,
                           work->polar,
                           march->settings.stream_surface.wall,
                           section_at(march, x, LOOK_BEHIND)};
  for (int k = 0; k <= from->nk; k++)
    for (int j = 0; j <= from->nj; j++, to++) {
      *to = *point_at(from, j, k);
      if (!is_marched(march, from, j, k)) continue;
      const Stencil stencil = stencil_at(from, work->polar, j, k);
      *to = stream_advance(&stencil, &rule);
    }
}

// Interpolates from the whole mesh to a point of the patch. It is linear in j and cubic in k, so
// that the patch's edge bends around a leading edge as the streamlines inside it do.
static StreamPoint interpolate(const StreamSurfaces *work, const StreamMesh *whole, int j, int k) {
  const Subdivision box = work->patch.box;
  const int j0 = box.j_first + j / box.factor, k0 = box.k_first + k / box.factor;
  const double up = (double)(j % box.factor) / box.factor,
               t = (double)(k % box.factor) / box.factor;
  const double weights[4] = {-t * (t - 1) * (t - 2) / 6, (t + 1) * (t - 1) * (t - 2) / 2,
                             -(t + 1) * t * (t - 2) / 2, (t + 1) * t * (t - 1) / 6};
  StreamPoint sum = {0};
  for (int n = 0; n < 4; n++)
    for (int dj = 0; dj <= (up > 0); dj++)
      sum = stream_add(sum, (dj ? up : 1 - up) * weights[n],
                       point_or_image(whole, work->polar, j0 + dj, k0 + n - 1));
  return sum;
}

// The patch takes `factor` steps, its edge following the whole mesh from `work->whole` to `next`;
// then its points replace those of `next` that they coincide with.
static void advance_patch(const March *march, const StreamMesh *next, double x, double smoothing) {
  const StreamSurfaces *work = march->work;
  const StreamMesh *patch = &work->patch;
  const Subdivision box = patch->box;
  const double step = (x - march->progress.x) / box.factor;
  for (int n = 1; n <= box.factor; n++) {
    const double done = (double)n / box.factor;
    advance_mesh(march, patch, x - (box.factor - n) * step, step, smoothing, work->patch_scratch);
    memcpy(patch->points, work->patch_scratch, point_count(patch) * sizeof(StreamPoint));
    for (int k = 0; k <= patch->nk; k++)
      for (int j = 0; j <= patch->nj; j++) {
        if (is_marched(march, patch, j, k)) continue;
        const StreamPoint before = interpolate(work, &work->whole, j, k);
        *point_at(patch, j, k) =
            stream_add(before, done, stream_add(interpolate(work, next, j, k), -1, before));
      }
  }
  for (int k = 0; k <= patch->nk; k += box.factor)
    for (int j = 0; j <= patch->nj; j += box.factor)
      *point_at(next, box.j_first + j / box.factor, box.k_first + k / box.factor) =
          *point_at(patch, j, k);
}

void stream_step(const March *march, double x, double smoothing) {
  const StreamSurfaces *work = march->work;
  const double step = x - march->progress.x;
  StreamMesh next = work->whole;
  next.points = work->scratch;
  advance_mesh(march, &work->whole, x, step, smoothing, next.points);
  if (march->fits_shock) stream_shock_advance(march, step, smoothing, &next);
  if (work->patch.nj > 0) advance_patch(march, &next, x, smoothing);
  memcpy(work->whole.points, next.points, point_count(&next) * sizeof(StreamPoint));
}
