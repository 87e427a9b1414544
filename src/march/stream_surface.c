// Walkden and Caine's march (ARC CP 1290) on a quarter of the cross-flow plane, from the leading
// edge (k = 0) to the centre line, with one patch of subdivided mesh.
#include "base/allocate.h"
#include "base/error.h"
#include "march/stream_mesh.h"

#include <stdlib.h>
#include <string.h>

static const double latest_start = 0.2; // of the body's length
static const double least_step =
    0.01; // of the conical step: below this, streamlines have as good as met
enum { SPARE_LINES = 6, MOST_POINTS = 20000000 };

static size_t point_count(const StreamMesh *mesh) {
  return mesh->nj > 0 ? (size_t)(mesh->nj + 1) * (size_t)(mesh->nk + 1) : 0;
}

// Whether the equations apply: elsewhere a point is at or beyond the shock, or on the patch's rim.
static bool is_marched(const March *march, const StreamMesh *mesh, int j, int k) {
  const Streams *work = march->work;
  if (mesh == &work->whole) return j < (march->fits_shock ? stream_shock_rings(work, k) : mesh->nj);
  return j < mesh->nj && (j > 0 || mesh->box.j_first == 0) && (k > 0 || mesh->box.k_first == 0) &&
         (k < mesh->nk || mesh->box.k_last == work->whole.nk);
}

static Stencil stencil_at(const StreamMesh *mesh, bool polar, int j, int k) {
  return (Stencil){.here = *point_at(mesh, j, k),
                   .inner = *point_at(mesh, j > 0 ? j - 1 : 0, k),
                   .outer = *point_at(mesh, j + 1, k),
                   .before = point_or_image(mesh, polar, j, k - 1),
                   .after = point_or_image(mesh, polar, j, k + 1),
                   .on_wall = j == 0};
}

static MarchPoint march_point(StreamPoint q, bool polar, double x) {
  if (polar) q = stream_to_cartesian(q);
  return (MarchPoint){x,   q.place.a,       q.place.b,       q.density,
                      q.u, q.u * q.slope.a, q.u * q.slope.b, q.pressure};
}

static Ellipse section_at(const March *march, double x, Look look) {
  return (Ellipse){curve_at(march_body_curve(march->body, HALF_SPAN), x, look),
                   curve_at(march_body_curve(march->body, HALF_THICKNESS), x, look)};
}

static void advance_mesh(const March *march, const StreamMesh *from, double x, double step,
                         double smoothing, StreamPoint *to) {
  const Streams *work = march->work;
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

// From the whole mesh to a point of the patch: linear in j, and cubic in k, so that the patch's rim
// bends round a leading edge as the streamlines inside it do.
static StreamPoint interpolate(const Streams *work, const StreamMesh *whole, int j, int k) {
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

// The patch takes `factor` steps, its rim following the whole mesh from `work->whole` to `next`;
// then its points replace those of `next` that they coincide with.
static void advance_patch(const March *march, const StreamMesh *next, double x, double smoothing) {
  const Streams *work = march->work;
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

// The step if the nose cone went on: its stream tubes grow thinner as they grow wider.
static double conical_step(const March *march) {
  const Streams *work = march->work;
  return work->first_step_times_x / march->progress.x;
}

static int advance(March *march, double x) {
  Streams *work = march->work;
  const double step = x - march->progress.x;
  // A step cut short, by a station or by crowded streamlines, smooths in proportion.
  const double full_step = fmax(march->largest_step, conical_step(march) / 2);
  const double smoothing = march->settings.stream_surface.smoothing * step / full_step;
  StreamMesh next = work->whole;
  next.points = work->scratch;
  advance_mesh(march, &work->whole, x, step, smoothing, next.points);
  if (march->fits_shock) stream_shock_advance(march, step, smoothing, &next);
  if (work->patch.nj > 0) advance_patch(march, &next, x, smoothing);
  memcpy(work->whole.points, next.points, point_count(&next) * sizeof(StreamPoint));
  return 0;
}

static int break_down(const March *march, StreamPoint point, const char *what) {
  const Streams *work = march->work;
  const MarchPoint at = march_point(point, work->polar, march->progress.x);
  return FAILURE(ERROR_DIVERGED,
                 "%s at x = %.6g, y = %.6g, z = %.6g, where the stream-surface method breaks down; "
                 "the default scheme has no such limit",
                 what, at.x, at.y, at.z);
}

// Raises `courant` to the mesh's Courant number for a unit step of the whole mesh.
static int inspect(const March *march, const StreamMesh *mesh, double *courant) {
  const Streams *work = march->work;
  const Ellipse wall = section_at(march, march->progress.x, LOOK_BEHIND);
  for (int k = 0; k <= mesh->nk; k++)
    for (int j = 0; j < mesh->nj; j++) {
      if (!is_marched(march, mesh, j, k)) continue;
      const Stencil stencil = stencil_at(mesh, work->polar, j, k);
      const StreamPoint q = stencil.here;
      const char *crossing = j == 0 ? "streamlines cross the wall" : "streamlines cross";
      if (stream_tube_area(&stencil, work->polar) <= 0) return break_down(march, q, crossing);
      if (j == 0) {
        const MarchPoint next = march_point(stencil.outer, work->polar, 0);
        if (hypot(next.y / wall.span.y, next.z / wall.thickness.y) <= 1)
          return break_down(march, q, crossing);
      }
      const double own = stream_courant(&stencil, march->gas.gamma, work->polar) / mesh->box.factor;
      if (!(q.pressure > 0 && q.density > 0 && own > 0))
        return break_down(march, q, "streamlines crowd toward the wall until the step is unstable");
      if (own * least_step * conical_step(march) > 1) return break_down(march, q, crossing);
      *courant = fmax(*courant, own);
    }
  return 0;
}

// The point of the quarter that stands for a line of the whole ring; a fitted shock stands for
// the rings beyond it.
static MarchPoint unfolded(const March *march, int line, int j) {
  const Streams *work = march->work;
  const int nk = work->whole.nk, half = line <= 2 * nk ? line : 4 * nk - line;
  const int k = half <= nk ? half : 2 * nk - half;
  const bool on_shock = march->fits_shock && j > stream_shock_rings(work, k);
  StreamPoint q = *point_at(&work->whole, on_shock ? work->whole.nj : j, k);
  if (half > nk) q = stream_mirror(q, work->polar, false);
  if (line > 2 * nk) q = stream_mirror(q, work->polar, true);
  return march_point(q, work->polar, march->progress.x);
}

static void find_wall(March *march) {
  const Ellipse wall = section_at(march, march->progress.x, LOOK_BEHIND);
  const int count = march->lines.total;
  for (int line = 0; line < count; line++) {
    march->wall[line] = unfolded(march, line, 0);
    march->arcs[line] = (Arc){.sine = march->wall[line].z / wall.thickness.y};
  }
  for (int line = 0; line < count; line++) {
    const int next = (line + 1) % count;
    const double chord = hypot((march->wall[next].y - march->wall[line].y) / wall.span.y,
                               march->arcs[next].sine - march->arcs[line].sine);
    march->arcs[line].width += asin(chord / 2);
    march->arcs[next].width += asin(chord / 2);
  }
}

static int check_shock_is_inside(const March *march) {
  const Streams *work = march->work;
  const StreamMesh *whole = &work->whole;
  for (int k = 0; k <= whole->nk; k++) {
    const StreamPoint edge = *point_at(whole, whole->nj - 1, k);
    if (march->fits_shock ? stream_shock_rings(work, k) == whole->nj - 1
                          : march->gas.gamma * edge.pressure > 1.05)
      return break_down(march, edge, "the shock outruns the mesh");
  }
  return 0;
}

static int evaluate(March *march) {
  const Streams *work = march->work;
  const double fixed = march->settings.stream_surface.step;
  double courant = 0;
  TRY(check_shock_is_inside(march));
  TRY(inspect(march, &work->whole, &courant));
  if (work->patch.nj > 0) TRY(inspect(march, &work->patch, &courant));
  march->largest_step = fixed > 0 ? fixed : march->settings.cfl / courant;
  find_wall(march);
  return 0;
}

// The starting plane: rings evenly spaced from the cone, with ring `across` on its shock.
static void fill_conical(const March *march, const Cone *cone, const StreamMesh *mesh) {
  const Streams *work = march->work;
  const Subdivision box = mesh->box;
  const double wall = tan(cone->angle), depth = tan(cone->shock.angle) - wall;
  for (int j = 0; j <= mesh->nj; j++) {
    const double share = (box.j_first + (double)j / box.factor) / march->settings.across;
    const double ray = atan(wall + share * depth);
    const ExactState exact = exact_cone_ray(cone, share > 1 ? ray : fmin(ray, cone->shock.angle));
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

// Sizes the mesh to hold the shock, smeared, at the last station.
static int size_meshes(const March *march, const Cone *cone) {
  Streams *work = march->work;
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
    return FAILURE(ERROR_INPUT,
                   "the stream-surface mesh would pass %d points; use fewer cells, or "
                   "a later first station",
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

static int start(March *march) {
  TRY(allocate_aligned(sizeof(Streams), (void *)&march->work));
  Streams *work = march->work;
  const MarchSettings *settings = &march->settings;
  const double length = isinf(march->body->length) ? settings->end : march->body->length;
  const double x = march->progress.x = fmin(
      fmin(latest_start * length, march_body_straight_to(march->body)), settings->first_station);
  const Ellipse nose = section_at(march, x, LOOK_BEHIND);
  if (fabs(nose.thickness.y / nose.span.y - 1) > 1e-4)
    return FAILURE(ERROR_INPUT, "-scheme stream-surface starts from a circular nose cone, and this "
                                "nose is elliptic; leave -scheme out");
  Cone cone;
  work->polar = !settings->stream_surface.cartesian;
  TRY(march_nose_cone((Stream){settings->mach, settings->gamma}, atan2(nose.span.y, x), &cone));
  if (cone.surface.mach * cos(cone.angle) <= 1)
    return FAILURE(ERROR_INPUT, "the flow on the nose cone is subsonic along its axis; leave "
                                "-scheme out, or use `ogive solve`");
  TRY(size_meshes(march, &cone));

  const size_t whole = point_count(&work->whole), all = whole + point_count(&work->patch);
  march->rows = (Share){1, 0, 1, (int)(all * STREAM_POINT_FIELDS)};
  march->lines = (Share){settings->around, 0, settings->around, work->whole.nj + 1};
  TRY(march_allocate(march));
  TRY(ALLOCATE(all, &work->scratch));
  work->patch_scratch = work->scratch + whole;
  work->whole.points = (StreamPoint *)march->state;
  work->patch.points = work->whole.points + whole;
  fill_conical(march, &cone, &work->whole);
  if (work->patch.nj > 0) fill_conical(march, &cone, &work->patch);
  if (march->fits_shock) stream_shock_start(march, &cone);
  TRY(evaluate(march));
  work->first_step_times_x = march->largest_step * x;
  return 0;
}

static void line(const March *march, int index, MarchPoint *points) {
  for (int j = 0; j < march->lines.size; j++) points[j] = unfolded(march, index, j);
}

static int release(void *data) {
  Streams *work = data;
  free(work->scratch);
  free(work);
  return 0;
}

const MarchMethod march_stream_surface = {start, evaluate, advance, line, release};
