#include "mesh/import/file_grid.h"

#include "base/error.h"
#include "mesh/core/segment_names.h"
#include "mesh/import/file_nodes_3d.h"
#include "mesh/import/numbering_3d.h"
#include "mesh/import/placing.h"
#include "mesh/import/placing_3d.h"
#include "mesh/import/renumber.h"
#include "mesh/import/side_conditions.h"
#include "mesh/import/side_report.h"
#include "mesh/import/sides_3d.h"

#include <stdlib.h>

typedef struct {
  NodeArray array;
  FileBlock3d solid; // if the block is; the rest is for a plane
  NodePlane plane;
  Numbering numbering;
  Boundaries boundaries;
  bool banks_apart[SIDE_COUNT];
  double axis_slack; // 0 in planar flow
} FileGrid;

static int read_node(const FileGrid *grid, NodePlane *plane, const int at[AXES], Point *node) {
  const Numbering *numbering = &grid->numbering;
  return plane_checked_node(plane, numbering_direction(numbering, AXIS_I),
                            numbering_node(numbering, AXIS_J, at[AXIS_J]),
                            numbering_node(numbering, AXIS_I, at[AXIS_I]), node);
}

// Undoes what rounding did to a node of a side: both banks of a cut get the same bits, and the axis
// gets y = 0.
static int mend_node(const FileGrid *grid, NodePlane *plane, const int at[AXES], Point *node) {
  const Boundaries *boundaries = &grid->boundaries;
  bool on_axis = cimag(*node) < 0 && grid->axis_slack > 0, averaged = false;
  for (const Segment *s = boundaries->at; s < boundaries->at + boundaries->count; s++) {
    const int normal = side_normal(s->span.side), along = side_along(s->span.side);
    const int line = side_is_max(s->span.side) ? boundaries->cells[normal] : 0;
    if (at[normal] != line || at[along] < s->span.first || at[along] > s->span.last) continue;
    on_axis |= s->kind == BOUNDARY_SYMMETRY && fabs(cimag(*node)) < grid->axis_slack;
    if (!segment_is_cut(s) || grid->banks_apart[s->span.side] || averaged) continue;
    int across[AXES] = {at[AXIS_I], at[AXIS_J]};
    across[along] = s->donor.first - (at[along] - s->span.first);
    Point other = 0;
    TRY(read_node(grid, plane, across, &other));
    *node = (*node + other) / 2;
    averaged = true;
  }
  if (on_axis) *node = point(creal(*node), 0);
  return 0;
}

static int file_nodes(const void *recipe, const NodeSelection *selection, double *const *xyz) {
  double *x = xyz[0], *y = xyz[1];
  const FileGrid *grid = recipe;
  const int *cells = grid->boundaries.cells;
  NodePlane plane = grid->plane;
  const bool by_rows = numbering_direction(&grid->numbering, AXIS_I) == 0; // the file's order
  const int outer_count = by_rows ? selection->count[AXIS_J] : selection->count[AXIS_I];
  const int inner_count = by_rows ? selection->count[AXIS_I] : selection->count[AXIS_J];
  for (int outer = 0; outer < outer_count; outer++) {
    if (outer % PLANE_LINES_HELD == 0) plot3d_release_pages(&grid->array.file);
    for (int inner = 0; inner < inner_count; inner++) {
      const int a = by_rows ? inner : outer;
      const int b = by_rows ? outer : inner;
      const int i = selection->at[AXIS_I][a], j = selection->at[AXIS_J][b];
      Point node = 0;
      TRY(read_node(grid, &plane, (int[]){i, j}, &node));
      if (i == 0 || j == 0 || i == cells[AXIS_I] || j == cells[AXIS_J])
        TRY(mend_node(grid, &plane, (int[]){i, j}, &node));
      const size_t at = (size_t)b * (size_t)selection->count[AXIS_I] + (size_t)a;
      x[at] = creal(node);
      y[at] = cimag(node);
    }
  }
  plot3d_release_pages(&grid->array.file);
  return 0;
}

static int nodes_3d(const void *recipe, const NodeSelection *selection, double *const *xyz) {
  return file_nodes_3d(&((const FileGrid *)recipe)->solid, selection, xyz[0], xyz[1], xyz[2]);
}

static void file_release(void *recipe) {
  free(((FileGrid *)recipe)->solid.mends.at);
  node_array_close(&((FileGrid *)recipe)->array);
  free(recipe);
}

// An O-grid that was cut for its neighbours still holds a whole flow without them.
static int check_holes(const FileSides *sides, char notes[NOTES_SIZE]) {
  const NodeArray *array = sides->block.array;
  const size_t holes = node_array_holes(array);
  if (holes > 0 && sides->letter != 'O')
    return FAILURE(ERROR_INPUT,
                   "%s is an overset grid, or has a part blanked out: IBLANK marks %zu nodes as "
                   "holes; give a single block whose every cell holds gas",
                   array->path, holes);
  if (holes > 0)
    notes_add(notes,
              "warning: IBLANK marks %zu nodes as holes, as in an overset grid, but every cell is "
              "solved",
              holes);
  return 0;
}

static void warn_of_second_plane(const FileGrid *recipe, char notes[NOTES_SIZE]) {
  if (recipe->plane.to_next == 0) return;
  NodePlane first = recipe->plane, second = recipe->plane;
  second.origin += first.to_next;
  const int along = numbering_direction(&recipe->numbering, AXIS_I);
  const int line = recipe->numbering.first[AXIS_J];
  const Point start = plane_node(&first, along, line, 0);
  double shift = 0, size = 0;
  for (int n = 0; n < first.count[along]; n++) {
    const Point node = plane_node(&first, along, line, n);
    shift = fmax(shift, distance(plane_node(&second, along, line, n), node));
    size = fmax(size, distance(start, node));
  }
  if (shift > 1e-4 * size)
    notes_add(notes, "warning: the file's two planes differ by %.2g; the first is used", shift);
}

static void note_numbering(const FileSides *sides, Grid *grid) {
  const Numbering *n = &grid->numbering;
  const int along = numbering_direction(n, AXIS_I);
  if (sides->wraps && grid->ni == sides->block.count[along])
    notes_add(grid->notes, "warning: the seam is not repeated, so a line of cells closes it");
  if (along == 0 && n->first[AXIS_I] == 0 && n->step[AXIS_I] > 0 && n->step[AXIS_J] > 0) return;
  if (sides->wraps && boundaries_surround_body(&grid->boundaries))
    notes_add(grid->notes, "renumbered: i runs clockwise from the trailing edge, j from the wall");
  else
    notes_add(grid->notes, "renumbered: i is the file's %c%s, and j its %c%s", n->letter[AXIS_I],
              n->step[AXIS_I] < 0 ? " reversed" : "", n->letter[AXIS_J],
              n->step[AXIS_J] < 0 ? " reversed" : "");
}

static double largest_cross_section(const FileSides *sides) {
  double radius = 0;
  for (Side side = 0; side < SIDE_COUNT; side++) {
    const Point *at = sides->nodes[side].at;
    for (int face = 0; face < side_faces(sides, side); face++)
      if (sides->faces[side][face].condition == CONDITION_WALL)
        radius = fmax(radius, fmax(cimag(at[face]), cimag(at[face + 1])));
  }
  return radius > 0 ? M_PI * radius * radius : 1;
}

static int place_body(const ReferenceRequest *request, const FileSides *sides, int tail,
                      Grid *grid) {
  const PointList body = file_sides_body(sides);
  placing_warn(&body, tail, request, grid->notes);
  const Reference usual = grid_own_reference(grid);
  TRY(reference_resolve(request, usual, true, &grid->reported));
  grid_set_own_reference(grid, placing_reference(&body, tail, request, usual));
  if (sides->letter != 'C') return 0;
  const double gap = cabs(sides->cut.gap);
  if (gap > 1e-4 * (points_box(body.at, body.count).x_max - points_box(body.at, body.count).x_min))
    notes_add(grid->notes,
              "warning: the cut's banks lie %.3g apart, as behind a blunt trailing edge; they are "
              "joined across the gap, and the base is at the free stream's pressure",
              gap);
  return placing_warn_of_thin_tail(&body, grid->notes);
}

// Generators of viscous grids round a thin base off. On cells as stretched as theirs, the flow is
// damped round the tail, and leaves it as it would an edge.
static int judge_round_tail(const FileGrid *recipe, const PointList *body, Grid *grid) {
  if (grid->sharp_trailing_edge || !placing_tail_is_fine(body)) return 0;
  NodePlane plane = recipe->plane;
  const int i = grid->ni / 4;
  Point corner = 0, along = 0, across = 0;
  TRY(read_node(recipe, &plane, (int[]){i, 0}, &corner));
  TRY(read_node(recipe, &plane, (int[]){i + 1, 0}, &along));
  TRY(read_node(recipe, &plane, (int[]){i, 1}, &across));
  grid->sharp_trailing_edge = distance(corner, along) > 200 * distance(corner, across);
  return 0;
}

static int place_grid(const GridRequest *request, const FileSides *sides, FileGrid *recipe,
                      Grid *grid) {
  const PointList body = sides->letter != 0 ? file_sides_body(sides) : (PointList){0};
  const int faces = sides->letter == 'C' ? cut_body_faces(sides->cut) : body.count;
  const bool has_body = faces >= 3 && file_sides_count(sides, sides->body, CONDITION_WALL) == faces;
  const int tail = has_body ? placing_tail(&body, &grid->sharp_trailing_edge) : 0;
  grid->numbering = recipe->numbering = renumber(sides, tail);
  TRY(renumber_boundaries(sides, &grid->numbering, &grid->boundaries));
  recipe->boundaries = grid->boundaries;
  for (Side side = 0; side < SIDE_COUNT; side++)
    recipe->banks_apart[side] = sides->banks_apart[numbering_side(&grid->numbering, side)];
  grid->ni = grid->boundaries.cells[AXIS_I];
  grid->nj = grid->boundaries.cells[AXIS_J];
  if (has_body && sides->letter == 'O') TRY(judge_round_tail(recipe, &body, grid));
  if (grid->axisymmetric) {
    recipe->axis_slack = file_sides_axis_slack(sides);
    grid->reference_area = largest_cross_section(sides);
  }
  const char kind[] = {sides->letter, '-', '\0'};
  notes_add(grid->notes, "read a %s %sgrid of %dx%d cells (%s)", recipe->array.format, kind,
            grid->ni, grid->nj, recipe->array.form);
  side_report_taken(sides, grid->notes);
  note_numbering(sides, grid);
  if (has_body && !grid->axisymmetric) TRY(place_body(&request->reference, sides, tail, grid));
  warn_of_second_plane(recipe, grid->notes);
  return 0;
}

static int read_plane(const GridRequest *request, FileGrid *recipe, FileSides *sides, Grid *grid) {
  grid->nodes = file_nodes;
  TRY(plane_find(&recipe->array, &recipe->plane));
  const FileBlock block = file_block_of_plane(&recipe->plane);
  BoundaryList list;
  TRY(boundary_list_make(&block, request->boundaries, &list));
  grid->axisymmetric =
      request->axisymmetric || recipe->plane.is_sector || recipe->array.zone.axisymmetric;
  if (grid->axisymmetric && !request->axisymmetric)
    notes_add(grid->notes, "the file's grid is axisymmetric about x, and is solved so");
  TRY(file_sides_read(&recipe->plane, &list, sides, grid->notes));
  TRY(check_holes(sides, grid->notes));
  TRY(side_conditions_assign(sides, &list, &grid->axisymmetric, grid->notes));
  return place_grid(request, sides, recipe, grid);
}

static void note_3d(const FileSides *sides, Grid *grid) {
  const NodeArray *array = sides->block.array;
  const char kind[] = {sides->letter, '-', '\0'};
  notes_add(grid->notes, "read a %s %sgrid of %dx%dx%d cells (%s)", array->format, kind, grid->ni,
            grid->nj, grid->nk, array->form);
  side_report_taken(sides, grid->notes);
  const Numbering *n = &grid->numbering;
  const char *way[MOST_AXES];
  bool same = true;
  for (int axis = 0; axis < MOST_AXES; axis++) {
    way[axis] = n->step[axis] < 0 ? " reversed" : "";
    same &= n->letter[axis] == 'i' + axis && n->step[axis] > 0 && n->first[axis] == 0;
    if (sides->cells[axis] == array->extent[axis])
      notes_add(grid->notes, "warning: the seam is not repeated, so a layer of cells closes it");
  }
  if (!same)
    notes_add(grid->notes, "renumbered: i is the file's %c%s%s, j its %c%s, and k its %c%s",
              n->letter[AXIS_I], way[AXIS_I],
              n->period[AXIS_I] > 0 && n->first[AXIS_I] > 0 ? " from the trailing edge" : "",
              n->letter[AXIS_J], way[AXIS_J], n->letter[AXIS_K], way[AXIS_K]);
}

static int read_3d(const GridRequest *request, FileGrid *recipe, FileSides *sides, Grid *grid) {
  const NodeArray *array = &recipe->array;
  grid->nodes = nodes_3d;
  TRY(block_check_3d(array->path, array->extent));
  if (array->rank < 3)
    return FAILURE(ERROR_INPUT, "%s has three indices but two coordinates; write x, y and z",
                   array->path);
  if (request->axisymmetric)
    return FAILURE(ERROR_INPUT, "-axisymmetric: %s is a three-dimensional grid; leave this out",
                   array->path);
  const FileBlock block = file_block_of_3d(array);
  BoundaryList list;
  TRY(boundary_list_make(&block, request->boundaries, &list));
  TRY(solid_sides_read(array, &list, sides));
  TRY(side_conditions_assign(sides, &list, &grid->axisymmetric, grid->notes));
  TRY(check_holes(sides, grid->notes));
  const Span3d span = solid_lay_span(sides, grid->notes);
  grid->numbering = solid_numbering(sides);
  recipe->solid = (FileBlock3d){array, grid->numbering, span.axes, {0}};
  TRY(solid_mends_make(sides, &recipe->solid.mends));
  TRY(renumber_boundaries(sides, &grid->numbering, &grid->boundaries));
  grid->ni = grid->boundaries.cells[AXIS_I];
  grid->nj = grid->boundaries.cells[AXIS_J];
  grid->nk = grid->boundaries.cells[AXIS_K];
  note_3d(sides, grid);
  return solid_place(sides, span, &request->reference, grid);
}

// Like planes stand for one, unless the list can only be meant for a solid.
static bool is_3d(const GridRequest *request, const NodeArray *array) {
  NodePlane plane;
  if (!plane_fits(array, &plane)) return true;
  const FileBlock thin = file_block_of_plane(&plane), solid = file_block_of_3d(array);
  BoundaryList list;
  return array->extent[thin.index[2]] > GRID_MIN_CELLS &&
         boundary_list_make(&thin, request->boundaries, &list) != 0 &&
         boundary_list_make(&solid, request->boundaries, &list) == 0;
}

int file_grid(const GridRequest *request, Grid *grid) {
  FileGrid *recipe = calloc(1, sizeof *recipe);
  if (!recipe) return FAILURE(ERROR_SYSTEM, "out of memory while reading %s", request->grid_file);
  grid->recipe = recipe;
  grid->release = file_release;
  TRY(node_array_open(request->grid_file, &recipe->array));
  TRY(node_array_identify(&recipe->array, request->readers));
  FileSides sides = {.letter = 0};
  const int code =
      (is_3d(request, &recipe->array) ? read_3d : read_plane)(request, recipe, &sides, grid);
  file_sides_release(&sides);
  return code;
}
