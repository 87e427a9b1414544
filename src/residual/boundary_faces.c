#include "residual/boundary_faces.h"

#include "base/allocate.h"
#include "base/error.h"

// The j sides are filled first, then the i sides and the k sides. Each also fills its edges of the
// halo from the ghosts of those before it.
static int fill_order(int axis) { return axis == AXIS_K ? axis : 1 - axis; }

// The cells inside a side, with those of the halo whose ghosts it fills.
static Block side_cells(const Domain *domain, Side side) {
  const int normal = side_normal(side);
  Block box = block_around(domain->block, 0);
  for (int axis = 0; axis < AXES; axis++) {
    const int size = block_size(domain->block, axis);
    const bool filled = fill_order(axis) < fill_order(normal);
    const int before = filled || !domain_ends_at(domain, side_of(axis, false)) ? GHOSTS : 0;
    const int after = filled || !domain_ends_at(domain, side_of(axis, true)) ? GHOSTS : 0;
    box = axis == normal ? block_spanning(box, axis, side_is_max(side) ? size - 1 : 0, 1)
                         : block_spanning(box, axis, -before, before + size + after);
  }
  return box;
}

// Beyond an edge of the grid's side, the nearest face is used.
static Cell within_grid(const Domain *domain, Cell cell) {
  for (int axis = 0; axis < AXES; axis++) {
    const int index = cell_index(cell, axis);
    const int nearest = fold_index(index, block_size(domain->block, axis), false);
    if (index != nearest && domain_ends_at(domain, side_of(axis, index > 0)))
      cell = cell_moved(cell, axis, nearest - index);
  }
  return cell;
}

static void place_cells(Block block, BoundaryFace *face) {
  const Side side = face->side;
  for (int depth = 0; depth < 3; depth++) {
    const Cell cell = cell_beyond(face->cell, side, -depth);
    face->inner[depth] =
        block_holds(block, cell) ? (int)block_place(block, cell) : ~halo_place(block, cell);
  }
  for (int depth = 0; depth < GHOSTS; depth++)
    face->ghost[depth] = halo_place(block, cell_beyond(face->cell, side, 1 + depth));
  face->imposed = block_holds(block, face->cell) ? cell_index(face->cell, side_across(side)) *
                                                           block_size(block, side_along(side)) +
                                                       cell_index(face->cell, side_along(side))
                                                 : -1;
}

static BoundaryFace measure_face(const Flow *flow, Side side, Cell cell) {
  const Domain *domain = flow->domain;
  const Metrics *m = &domain->metrics;
  const SideFace on = domain_side_face(domain, side, cell);
  BoundaryFace face = {on.segment->kind, side, .cell = cell};
  const ptrdiff_t at = metrics_at(m, within_grid(domain, cell));
  if (face.kind == BOUNDARY_INTERFACE && at != metrics_at(m, cell))
    face.kind = BOUNDARY_OUTFLOW; // it has no donor
  if (face.kind == BOUNDARY_WALL)
    face.wall_place = boundaries_wall_place(&domain->boundaries, on.segment, on.along, on.across);
  face.no_slip = is_no_slip(on.segment);
  if (face.no_slip) face.wall_temperature = patch_wall_temperature(flow->equations, on.segment);
  face.back_pressure = patch_back_pressure(flow->equations, on.segment);
  place_cells(domain->block, &face);
  const Face out = outward_face(m, side, at);
  face.inward = (Face){times(-1, out.n), out.area};
  face.n = (Vector){out.n.x / out.area, out.n.y / out.area IN_3D(, out.n.z / out.area)};
  face.centre = face_centre(m, side_normal(side), side_at(m, side, at));
  face.height = fabs(inner(minus(face.centre, cell_centre(m, at)), face.n));
  return face;
}

static int add_faces(Flow *flow, Side side, bool from_halo) {
  const Block block = flow->domain->block, box = side_cells(flow->domain, side);
  const size_t count = block_cells(block_spanning(block, side_normal(side), 0, 1));
  const bool deep = block_size(block, side_normal(side)) >= 3;
  ImposedFluxes *imposed = &flow->imposed[side];
  if (!imposed->kind) TRY(ALLOCATE(count, &imposed->kind));
  if (!imposed->flux) TRY(ALLOCATE(count, &imposed->flux));
  FOR_CELLS_IN(cell, box) {
    if ((deep && block_holds(block, cell)) == from_halo) continue;
    BoundaryFace *face = &flow->faces[flow->face_count];
    *face = measure_face(flow, side, cell);
    flow->face_count += face->kind != BOUNDARY_INTERFACE; // the exchange fills their ghosts
    if (!face_is_own(face) || !imposes_flux(face->kind)) continue;
    imposed->kind[face->imposed] = face->kind == BOUNDARY_WALL ? IMPOSED_WHOLE : IMPOSED_INVISCID;
    imposed->count++;
    if (face->kind == BOUNDARY_WALL) flow->wall[flow->wall_count++] = face;
  }
  return 0;
}

int boundary_faces_create(Flow *flow) {
  size_t most = 0;
  for (Side side = 0; side < SIDE_COUNT; side++)
    if (domain_ends_at(flow->domain, side)) most += block_cells(side_cells(flow->domain, side));
  TRY(ALLOCATE(most, &flow->faces));
  TRY(allocate_aligned(most * sizeof(void *), &flow->wall));
  for (int turn = 0; turn < 2 * SIDE_COUNT; turn++) {
    const Side side = side_of(fill_order(turn % SIDE_COUNT / 2), turn % 2);
    if (turn == SIDE_COUNT) flow->inner_face_count = flow->face_count;
    if (domain_ends_at(flow->domain, side)) TRY(add_faces(flow, side, turn >= SIDE_COUNT));
  }
  return 0;
}

void boundary_faces_destroy(Flow *flow) {
  for (Side side = 0; side < SIDE_COUNT; side++) {
    free(flow->imposed[side].kind);
    free(flow->imposed[side].flux);
  }
  free(flow->faces);
  free(flow->wall);
}
