// The meshes of the stream-surface march, and its fitted bow shock.
#ifndef OGIVE_MARCH_STREAM_MESH_H
#define OGIVE_MARCH_STREAM_MESH_H

#include "march/method.h"
#include "march/stream_point.h"

#include <stddef.h>

// The whole quarter, or the patch: the box's points j_first..j_last, k_first..k_last.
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
} Streams;

static inline StreamPoint *point_at(const StreamMesh *mesh, int j, int k) {
  return &mesh->points[(size_t)k * (size_t)(mesh->nj + 1) + (size_t)j];
}

// Beyond either end of k lies the mesh's mirror image.
static inline StreamPoint point_or_image(const StreamMesh *mesh, bool polar, int j, int k) {
  if (k < 0) return stream_mirror(*point_at(mesh, j, -k), polar, true);
  if (k > mesh->nk) return stream_mirror(*point_at(mesh, j, 2 * mesh->nk - k), polar, false);
  return *point_at(mesh, j, k);
}

// A fitted shock floats between the rings, and the state behind it is kept at j = nj. The ring
// next inside it, and those beyond, are not marched but filled in from it.

// How many rings lie between the wall and the shock on line k, less the one filled in.
int stream_shock_rings(const Streams *work, int k);
// Puts the shock of the starting cone on the whole mesh.
void stream_shock_start(const March *march, const Cone *cone);
// Moves the shock of the whole mesh on to `next`, whose marched points are ready.
void stream_shock_advance(const March *march, double step, double smoothing,
                          const StreamMesh *next);

#endif
