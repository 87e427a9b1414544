#include "run/solve/surface.h"

#include "base/allocate.h"
#include "base/error.h"
#include "io/console.h"
#include "parallel/agree.h"

static int faces_in(NodeRange along, NodeRange across) {
  return (along.last - along.first) * (across.last - across.first);
}

static NodeRange joined(NodeRange one, NodeRange other) {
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

// Segments that fill a rectangle, such as a wing's upper and lower sides, make one sheet.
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
    along = joined(along, own);
    across = joined(across, at->across);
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

// `numbers` holds 0, 1, 2 and so on; `values` has room for three coordinates.
static int fetch_nodes(const Grid *grid, const int *numbers, double *values, Sheet *sheet) {
  const int normal = side_normal(sheet->side);
  const int *first[MOST_AXES];
  int count[MOST_AXES];
  first[normal] = numbers + (side_is_max(sheet->side) ? grid->boundaries.cells[normal] : 0);
  count[normal] = 1;
  first[side_along(sheet->side)] = numbers + sheet->along.first;
  count[side_along(sheet->side)] = sheet->width + 1;
  first[side_across(sheet->side)] = numbers + sheet->across.first;
  count[side_across(sheet->side)] = sheet->height + 1;
  const NodeSelection selection = {{count[AXIS_I], count[AXIS_J], count[AXIS_K]},
                                   {first[AXIS_I], first[AXIS_J], first[AXIS_K]},
                                   NULL};
  const size_t nodes = node_count(sheet);
  double *x = values, *y = x + nodes, *z = y + nodes;
  TRY(grid_nodes(grid, &selection, (double *[]){x, y, z}));
  for (size_t n = 0; n < nodes; n++) sheet->nodes[n] = (SurfaceNode){x[n], y[n], z[n]};
  return 0;
}

static int find_nodes(const Grid *grid, Sheet *sheet) {
  const int longest = PetscMax(grid->ni, PetscMax(grid->nj, grid->nk));
  int *numbers = NULL;
  double *values = NULL;
  int code = ALLOCATE(longest + 1, &numbers);
  if (code == 0) code = ALLOCATE(3 * node_count(sheet), &values);
  for (int n = 0; code == 0 && n <= longest; n++) numbers[n] = n;
  if (code == 0) code = fetch_nodes(grid, numbers, values, sheet);
  free(numbers);
  free(values);
  return code;
}

int surface_create(MPI_Comm comm, const Grid *grid, Surface *surface) {
  static const Side order[] = {SIDE_J_MIN, SIDE_J_MAX, SIDE_I_MIN,
                               SIDE_I_MAX, SIDE_K_MIN, SIDE_K_MAX};
  surface->count = 0;
  for (int index = 0; index < MOST_SIDES; index++) add_side(grid, order[index], surface);
  for (Sheet *sheet = surface->sheets; sheet < surface->sheets + surface->count; sheet++) {
    int code = find_places(&grid->boundaries, sheet);
    // The root alone, so that a thousand ranks do not read one part of a grid's file.
    if (code == 0 && is_root(comm)) code = find_nodes(grid, sheet);
    TRY(agree_on_error(comm, code));
    PetscCallMPI(MPI_Bcast(sheet->nodes, 3 * (int)node_count(sheet), MPI_DOUBLE, 0, comm));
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
