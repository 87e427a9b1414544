// The meshes of the stream-surface march.
#ifndef OGIVE_MARCH_STREAM_SURFACE_MESH_H
#define OGIVE_MARCH_STREAM_SURFACE_MESH_H

#include "march/method.h"
#include "march/stream_surface/point.h"

#include <stddef.h>

// A mesh: the whole quarter-plane, or the refined patch, which covers the points in `box`.
typedef struct {
  Subdivision box;
  int nj, nk;          // intervals
  StreamPoint *points; // [k][j]
} StreamMesh;

typedef struct {
  StreamMesh whole, patch;
  StreamPoint *scratch, *patch_scratch;
  bool polar;
  double first_ring, ring_spacing; // radii at the start, which streamlines keep up to the shock
  double first_step_times_x;
} StreamSurfaces;

static inline StreamPoint *point_at(const StreamMesh *mesh, int j, int k) {
  return &mesh->points[(size_t)k * (size_t)(mesh->nj + 1) + (size_t)j];
}

// Beyond either end of k lies the mesh's mirror image.
static inline StreamPoint point_or_image(const StreamMesh *mesh, bool polar, int j, int k) {
  if (k < 0) return stream_mirror(*point_at(mesh, j, -k), polar, true);
  if (k > mesh->nk) return stream_mirror(*point_at(mesh, j, 2 * mesh->nk - k), polar, false);
  return *point_at(mesh, j, k);
}

static inline size_t point_count(const StreamMesh *mesh) {
  return mesh->nj > 0 ? (size_t)(mesh->nj + 1) * (size_t)(mesh->nk + 1) : 0;
}

static inline double shock_radius(const StreamSurfaces *work, const StreamMesh *mesh, int k) {
  const Vector2 place = point_or_image(mesh, work->polar, mesh->nj, k).place;
  return work->polar ? place.a : sqrt(place.a * place.a + place.b * place.b);
}

static inline double ring_of(const StreamSurfaces *work, double radius) {
  return (radius - work->first_ring) / work->ring_spacing;
}

// The number of rings between the wall and a fitted shock on line k, minus the interpolated one.
static inline int stream_shock_rings(const StreamSurfaces *work, int k) {
  const double ring = ring_of(work, shock_radius(work, &work->whole, k)) + 1e-9;
  return (int)march_min(march_max(ring, 1), work->whole.nj - 1);
}

// Whether a point is advanced by the equations. The others are at or beyond the shock, or on the
// edge of the patch.
static inline bool is_marched(const March *march, const StreamMesh *mesh, int j, int k) {
  const StreamSurfaces *work = march->work;
  if (mesh == &work->whole) return j < (march->fits_shock ? stream_shock_rings(work, k) : mesh->nj);
  return j < mesh->nj && (j > 0 || mesh->box.j_first == 0) && (k > 0 || mesh->box.k_first == 0) &&
         (k < mesh->nk || mesh->box.k_last == work->whole.nk);
}

static inline Stencil stencil_at(const StreamMesh *mesh, bool polar, int j, int k) {
  return (Stencil){.here = *point_at(mesh, j, k),
                   .inner = *point_at(mesh, j > 0 ? j - 1 : 0, k),
                   .outer = *point_at(mesh, j + 1, k),
                   .before = point_or_image(mesh, polar, j, k - 1),
                   .after = point_or_image(mesh, polar, j, k + 1),
                   .on_wall = j == 0};
}

static inline Ellipse section_at(const March *march, double x, Look look) {
  return (Ellipse){curve_at(march_body_curve(march->body, HALF_SPAN), x, look),
                   curve_at(march_body_curve(march->body, HALF_THICKNESS), x, look)};
}

#endif
