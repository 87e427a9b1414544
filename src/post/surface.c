#include "post/surface.h"

#include "base/allocate.h"
#include "base/error.h"
#include "parallel/agree.h"

static int faces_in(NodeRange along, NodeRange across) {
  return (along.last - along.first) * (across.last - across.first);
}

static NodeRange range_union(NodeRange one, NodeRange other) {
  return (NodeRange){PetscMin(one.first, other.first), PetscMax(one.last, other.last)};
}

static void add_sheet(const Grid *grid, Side side, NodeRange along, NodeRange across,
                      Surface *surface) {
  if (side == SIDE_J_MIN) {
    while (along.first < along.last && grid_wall_share(grid, grid->ni, along.first) < 0.5)
      along.first++;
    while (along.first < along.last && grid_wall_share(grid, grid->ni, along.last - 1) < 0.5)
      along.last--;
  }
  if (along.first == along.last) return;
  surface->sheets[surface->count++] =
      (Sheet){side, along, across, along.last - along.first, .height = across.last - across.first};
}

// Segments that fill a rectangle, such as a wing's upper and lower surfaces, make one sheet.
static void add_side(const Grid *grid, Side side, Surface *surface) {
  const Boundaries *boundaries = &grid->boundaries;
  const Segment *walls[SEGMENT_LIMIT];
  NodeRange along = {INT_MAX, 0}, across = along;
  int count = 0, faces = 0;
  for (const Segment *at = boundaries->at; at < boundaries->at + boundaries->count; at++) {
    if (at->kind != BOUNDARY_WALL || at->span.side != side) continue;
    const NodeRange own = {at->span.first, at->span.last};
    walls[count++] = at;
    faces += faces_in(own, at->across);
    along = range_union(along, own);
    across = range_union(across, at->across);
  }
  if (count > 0 && faces == faces_in(along, across)) {
    add_sheet(grid, side, along, across, surface);
    return;
  }
  for (int index = 0; index < count; index++)
    add_sheet(grid, side, (NodeRange){walls[index]->span.first, walls[index]->span.last},
              walls[index]->across, surface);
}

static size_t node_count(const Sheet *sheet) {
  return (size_t)(sheet->width + 1) * (size_t)(sheet->height + 1);
}

static int find_places(const Boundaries *boundaries, Sheet *sheet) {
  TRY(ALLOCATE(node_count(sheet), &sheet->nodes));
  TRY(ALLOCATE(sheet->width * sheet->height, &sheet->places));
  int *place = sheet->places;
  for (int b = sheet->across.first; b < sheet->across.last; b++)
    for (int a = sheet->along.first; a < sheet->along.last; a++)
      *place++ = boundaries_wall_place(boundaries,
                                       boundaries_at_face(boundaries, sheet->side, a, b), a, b);
  return 0;
}

int fetch_node_box(const NodeSource *source, const int first[MOST_AXES], const int count[MOST_AXES],
                   double *xyz[MOST_AXES]) {
  const Grid *grid = source->grid;
  const int longest = PetscMax(grid->ni, PetscMax(grid->nj, grid->nk));
  int *numbers = NULL;
  int code = ALLOCATE(longest + 1, &numbers);
  for (int n = 0; code == 0 && n <= longest; n++) numbers[n] = n;
  NodeSelection selection = {.rows = NULL};
  for (int axis = 0; axis < MOST_AXES; axis++) {
    if (code == 0 && axis < grid_axes(grid))
      code = ALLOCATE((size_t)count[AXIS_I] * count[AXIS_J] * count[AXIS_K], &xyz[axis]);
    selection.count[axis] = count[axis];
    selection.at[axis] = code == 0 ? numbers + first[axis] : NULL;
  }
  code = agree_on_error(source->comm, code);
  if (code == 0) code = source->select(source->holder, &selection, xyz);
  free(numbers);
  return code;
}

// The root gathers the nodes and broadcasts them, so that no rank is asked by a thousand others.
static int find_nodes(const NodeSource *source, Sheet *sheet) {
  const int normal = side_normal(sheet->side);
  int rank = 0, first[MOST_AXES], count[MOST_AXES];
  PetscCallMPI(MPI_Comm_rank(source->comm, &rank));
  first[normal] = side_is_max(sheet->side) ? source->grid->boundaries.cells[normal] : 0;
  first[side_along(sheet->side)] = sheet->along.first;
  first[side_across(sheet->side)] = sheet->across.first;
  count[normal] = rank == 0;
  count[side_along(sheet->side)] = sheet->width + 1;
  count[side_across(sheet->side)] = sheet->height + 1;
  double *xyz[MOST_AXES] = {NULL};
  const int code = fetch_node_box(source, first, count, xyz);
  for (size_t n = 0; code == 0 && rank == 0 && n < node_count(sheet); n++)
    sheet->nodes[n] = (SurfaceNode){xyz[0][n], xyz[1][n], xyz[2][n]};
  for (int axis = 0; axis < MOST_AXES; axis++) free(xyz[axis]);
  TRY(code);
  PetscCallMPI(MPI_Bcast(sheet->nodes, 3 * (int)node_count(sheet), MPI_DOUBLE, 0, source->comm));
  return 0;
}

int surface_create(const NodeSource *source, Surface *surface) {
  const Grid *grid = source->grid;
  static const Side order[] = {SIDE_J_MIN, SIDE_J_MAX, SIDE_I_MIN,
                               SIDE_I_MAX, SIDE_K_MIN, SIDE_K_MAX};
  surface->count = 0;
  for (int index = 0; index < MOST_SIDES; index++) add_side(grid, order[index], surface);
  for (Sheet *sheet = surface->sheets; sheet < surface->sheets + surface->count; sheet++) {
    TRY(agree_on_error(source->comm, find_places(&grid->boundaries, sheet)));
    TRY(find_nodes(source, sheet));
  }
  return 0;
}

void surface_release(Surface *surface) {
  for (Sheet *sheet = surface->sheets; sheet < surface->sheets + surface->count; sheet++) {
    free(sheet->nodes);
    free(sheet->places);
  }
  surface->count = 0;
}
