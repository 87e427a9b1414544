// Walkden and Caine's march (ARC CP 1290, 1974) on a quarter of the cross-flow plane, from the
// leading edge (k = 0) to the centre line, with one patch of subdivided mesh.
#include "base/allocate.h"
#include "base/error.h"
#include "march/stream_surface/start.h"
#include "march/stream_surface/step.h"

#include <stdlib.h>

// As a fraction of the conical step. Below this, streamlines have effectively met.
static const double least_step = 0.01;

static MarchPoint march_point(StreamPoint q, bool polar, double x) {
  if (polar) q = stream_to_cartesian(q);
  return (MarchPoint){x,   q.place.a,       q.place.b,       q.density,
                      q.u, q.u * q.slope.a, q.u * q.slope.b, q.pressure};
}

// The step that the nose cone would allow at this x. Its stream tubes get thinner as they get
// wider.
static double conical_step(const March *march) {
  const StreamSurfaces *work = march->work;
  return work->first_step_times_x / march->progress.x;
}

static int advance(March *march, double x) {
  const double step = x - march->progress.x;
  // A step cut short, by a station or by crowded streamlines, smooths in proportion.
  const double full_step = fmax(march->largest_step, conical_step(march) / 2);
  const double smoothing = march->settings.stream_surface.smoothing * step / full_step;
  stream_step(march, x, smoothing);
  return 0;
}

static int break_down(const March *march, StreamPoint point, const char *what) {
  const StreamSurfaces *work = march->work;
  const MarchPoint at = march_point(point, work->polar, march->progress.x);
  return FAILURE(ERROR_DIVERGED,
                 "%s at x = %.6g, y = %.6g, z = %.6g, where the stream-surface method breaks down; "
                 "%s",
                 what, at.x, at.y, at.z,
                 march->settings.stream_surface.step > 0
                     ? "try a smaller -dx, or the default scheme, which has no such limit"
                     : "the default scheme has no such limit");
}

// Raises `courant` to the mesh's Courant number for a unit step of the whole mesh.
static int check_mesh(const March *march, const StreamMesh *mesh, double *courant) {
  const StreamSurfaces *work = march->work;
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

// The point of the quarter-plane that corresponds to a line of the whole ring. Rings beyond a
// fitted shock take the shock's values.
static MarchPoint unfolded(const March *march, int line, int j) {
  const StreamSurfaces *work = march->work;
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
  const StreamSurfaces *work = march->work;
  const StreamMesh *whole = &work->whole;
  for (int k = 0; k <= whole->nk; k++) {
    const StreamPoint edge = *point_at(whole, whole->nj - 1, k);
    if (march->fits_shock ? stream_shock_rings(work, k) == whole->nj - 1
                          : march->gas.gamma * edge.pressure > 1.05)
      return break_down(march, edge, "the shock leaves the mesh");
  }
  return 0;
}

static int evaluate(March *march) {
  const StreamSurfaces *work = march->work;
  const double fixed = march->settings.stream_surface.step;
  double courant = 0;
  TRY(check_shock_is_inside(march));
  TRY(check_mesh(march, &work->whole, &courant));
  if (work->patch.nj > 0) TRY(check_mesh(march, &work->patch, &courant));
  march->largest_step = fixed > 0 ? fixed : march->settings.cfl / courant;
  find_wall(march);
  return 0;
}

static int start(March *march) {
  TRY(allocate_aligned(sizeof(StreamSurfaces), (void *)&march->work));
  StreamSurfaces *work = march->work;
  TRY(stream_start(march));
  TRY(evaluate(march));
  work->first_step_times_x = march->largest_step * march->progress.x;
  return 0;
}

static void line(const March *march, int index, MarchPoint *points) {
  for (int j = 0; j < march->lines.size; j++) points[j] = unfolded(march, index, j);
}

static int release(void *data) {
  StreamSurfaces *work = data;
  free(work->scratch);
  free(work);
  return 0;
}

const MarchMethod march_stream_surface = {start, evaluate, advance, line, release};
