// The import has the same stages in 2D and 3D:
//   1. Read the nodes of the block's sides (block_sides), and pair those that coincide
//   (connectivity).
//   2. Give each face its boundary condition (conditions), and lay the axes along the stream and
//   the
//      span (topology).
//   3. Choose the grid's numbering, and gather the faces into segments (renumber).
//   4. Snap nodes that differ only by rounding (snapping).
//   5. Measure the body, for the references of its forces (placing).
// The interior nodes stay in the file until a rank asks for them.
#include "mesh/import/file_grid.h"

#include "base/allocate.h"
#include "base/counts.h"
#include "base/error.h"
#include "base/path.h"
#include "mesh/import/conditions.h"
#include "mesh/import/connectivity.h"
#include "mesh/import/file_patches.h"
#include "mesh/import/placing.h"
#include "mesh/import/renumber.h"
#include "mesh/import/side_report.h"
#include "mesh/import/snapping.h"

#include <stdlib.h>
#include <string.h>

// All that is needed to give any node of the grid.
typedef struct {
  NodeArray array;
  FileBlock block;
  Numbering numbering;
  SnappedNodes snapped;
} FileGrid;

// The same nodes in the block's directions. `indices` has room for all the selection's lists.
static BlockSelection select_in_block(const FileGrid *grid, const NodeSelection *selection,
                                      int *indices) {
  static const int only_plane = 0;
  BlockSelection in_block = {.count[AXIS_K] = 1, .at[AXIS_K] = &only_plane};
  size_t stride = 1;
  for (int axis = 0; axis < block_axes(&grid->block); stride *= (size_t)selection->count[axis++]) {
    const int direction = numbering_direction(&grid->numbering, axis);
    in_block.count[direction] = selection->count[axis];
    in_block.stride[direction] = stride;
    in_block.at[direction] = indices;
    for (int n = 0; n < selection->count[axis]; n++)
      *indices++ = numbering_node(&grid->numbering, axis, selection->at[axis][n]);
  }
  return in_block;
}

static int file_nodes(const void *recipe, const NodeSelection *selection, double *const *xyz) {
  const FileGrid *grid = recipe;
  int *indices = NULL, listed = 1;
  for (int axis = 0; axis < block_axes(&grid->block); axis++) listed += selection->count[axis];
  TRY(ALLOCATE(listed, &indices));
  const BlockSelection in_block = select_in_block(grid, selection, indices);
  const int code = block_read(&grid->block, &in_block, xyz);
  if (code == 0) snap_selection(&grid->snapped, &grid->block, &in_block, xyz);
  free(indices);
  return code;
}

static void file_release(void *recipe) {
  FileGrid *grid = recipe;
  free(grid->snapped.at);
  node_array_close(&grid->array);
  free(grid);
}

// Identical planes are a 2D block, unless -boundaries makes sense only for a 3D one, or the
// file's own conditions do. Only 2D flow can be viscous.
static bool is_3d(const GridRequest *request, const NodeArray *array) {
  FileBlock thin;
  if (!block_as_2d(array, &thin)) return true;
  const FileBlock whole = block_as_3d(array);
  BoundaryList list;
  const bool own_need_3d = request->reynolds == 0 && !request->axisymmetric && !thin.is_sector &&
                           array->rank == 3 && patches_need_3d(&thin);
  return array->extent[thin.index[2]] > GRID_MIN_CELLS &&
         (own_need_3d || boundary_list_make(&thin, request->boundaries, &list) != 0) &&
         boundary_list_make(&whole, request->boundaries, &list) == 0;
}

static int choose_block(const GridRequest *request, const NodeArray *array, FileBlock *block,
                        Grid *grid) {
  if (!is_3d(request, array)) {
    TRY(block_require_2d(array, block));
    grid->axisymmetric = request->axisymmetric || block->is_sector || array->zone.axisymmetric;
    if (grid->axisymmetric && !request->axisymmetric)
      notes_add(grid->notes, "the file's grid is axisymmetric about x, so the flow is too");
    return 0;
  }
  *block = block_as_3d(array);
  TRY(block_check_3d(array->path, array->extent));
  if (array->rank < 3)
    return FAILURE(ERROR_INPUT, "%s has three indices but two coordinates; write x, y and z",
                   array->path);
  if (request->axisymmetric)
    return FAILURE(ERROR_INPUT, "-axisymmetric: %s is a three-dimensional grid; leave this out",
                   array->path);
  return 0;
}

// An O-grid from an overset system still holds a whole flow without its neighbours.
static int check_holes(const BlockSides *sides, char notes[NOTES_SIZE]) {
  const NodeArray *array = sides->block.array;
  const size_t holes = node_array_holes(array);
  if (holes > 0 && sides->topology != 'O')
    return FAILURE(ERROR_INPUT,
                   "%s is an overset grid, or has a part blanked out: IBLANK marks %zu nodes as "
                   "holes; give a single block with no holes",
                   array->path, holes);
  if (holes > 0)
    notes_add(notes,
              "warning: IBLANK marks %zu nodes as holes, as in an overset grid, but every cell is "
              "solved",
              holes);
  return 0;
}

// Stages 1 and 2.
static int identify_sides(const GridRequest *request, const FileBlock *block, BlockSides *sides,
                          BodyShape *shape, Grid *grid) {
  BoundaryList list;
  TRY(boundary_list_make(block, request->boundaries, &list));
  TRY(sides_read(block, &list, sides));
  TRY(connect_coincident_faces(sides));
  if (!sides_are_3d(sides)) topology_align_stream(sides, grid->notes);
  TRY(conditions_assign(sides, &list, &grid->axisymmetric, grid->notes));
  TRY(check_holes(sides, grid->notes));
  for (Side side = 0; side < sides_end(sides); side++)
    if (side_count(sides, side, CONDITION_NONE) > 0) return side_report_unknown(sides);
  patches_apply(request, sides, grid->notes);
  if (sides_are_3d(sides)) shape->ends = topology_align_span(sides, grid->notes);
  shape->radius = sides_bounds(sides, WALLS).high.y;
  return topology_has_section(sides) ? topology_section(sides, &shape->section) : 0;
}

static void note_numbering(const BlockSides *sides, Grid *grid) {
  const Numbering *n = &grid->numbering;
  const int axes = block_axes(&sides->block);
  bool same = true;
  Path list = {""};
  for (int axis = 0; axis < axes; axis++) {
    if (sides->block.cells[axis] == sides->block.count[axis])
      notes_add(grid->notes, "warning: the seam is not repeated, so one more cell closes it");
    same &= numbering_direction(n, axis) == axis && n->step[axis] > 0 && n->first[axis] == 0;
    const bool restarted = n->period[axis] > 0 && n->first[axis] > 0;
    list = path_format(
        "%s%s%c %s %c%s%s", list.text, axis == 0 ? "" : (axis + 1 < axes ? ", " : ", and "),
        'i' + axis, axis == 0 ? "is the file's" : "its", n->letter[axis],
        n->step[axis] < 0 ? " reversed" : "", restarted ? " from the trailing edge" : "");
  }
  if (same) return;
  if (sides->wraps && boundaries_surround_body(&grid->boundaries))
    notes_add(grid->notes, "renumbered: i runs clockwise from the trailing edge, j from the wall");
  else
    notes_add(grid->notes, "renumbered: %s", list.text);
}

static void note_grid(const BlockSides *sides, Grid *grid) {
  const NodeArray *array = sides->block.array;
  const char kind[] = {sides->topology, '-', '\0'};
  notes_add(grid->notes, "read a %s %sgrid of %s cells (%s)", array->format, kind,
            counts_name(grid->boundaries.cells).text, array->form);
  side_report_taken(sides, grid->notes);
  note_numbering(sides, grid);
}

// A 2D block of two planes may be a strip of a 3D grid. This compares them along the wall.
static void warn_of_second_plane(const FileGrid *recipe, char notes[NOTES_SIZE]) {
  if (recipe->block.is_3d || recipe->block.to_next == 0) return;
  FileBlock first = recipe->block, second = recipe->block;
  second.origin += first.to_next;
  const int along = numbering_direction(&recipe->numbering, AXIS_I);
  const int line = recipe->numbering.first[AXIS_J];
  const Point start = block_plane_node(&first, along, line, 0);
  double shift = 0, size = 0;
  for (int n = 0; n < first.count[along]; n++) {
    const Point node = block_plane_node(&first, along, line, n);
    shift = fmax(shift, distance(block_plane_node(&second, along, line, n), node));
    size = fmax(size, distance(start, node));
  }
  if (shift > 1e-4 * size)
    notes_add(notes, "warning: the file's two planes differ by %.2g; the first is used", shift);
}

static int import_block(const GridRequest *request, FileGrid *recipe, BlockSides *sides,
                        BodyShape *shape, Grid *grid) {
  FileBlock block;
  TRY(choose_block(request, &recipe->array, &block, grid));
  TRY(identify_sides(request, &block, sides, shape, grid));
  recipe->block = sides->block;
  recipe->numbering = grid->numbering = renumber(sides);
  TRY(renumber_boundaries(sides, &grid->numbering, &grid->boundaries));
  grid->ni = grid->boundaries.cells[AXIS_I];
  grid->nj = grid->boundaries.cells[AXIS_J];
  grid->nk = grid->boundaries.cells[AXIS_K];
  note_grid(sides, grid);
  TRY(snap_sides(sides, grid->axisymmetric, &recipe->snapped));
  TRY(place_body(sides, shape, &request->reference, grid));
  warn_of_second_plane(recipe, grid->notes);
  return 0;
}

int file_grid(const GridRequest *request, Grid *grid) {
  FileGrid *recipe = NULL;
  TRY(ALLOCATE(1, &recipe));
  grid->recipe = recipe;
  grid->nodes = file_nodes;
  grid->release = file_release;
  TRY(node_array_open(request->grid_file, &recipe->array));
  TRY(node_array_identify(&recipe->array, request->readers));
  memcpy(grid->notes, recipe->array.zone.notes, sizeof grid->notes);
  grid->metres = recipe->array.zone.metres;
  BlockSides sides = {.topology = 0};
  BodyShape shape = {.radius = 0};
  const int code = import_block(request, recipe, &sides, &shape, grid);
  points_release(&shape.section);
  sides_release(&sides);
  return code;
}
