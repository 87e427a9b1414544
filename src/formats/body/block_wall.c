#include "formats/body/block_wall.h"

#include "base/error.h"
#include "formats/seams.h"

static void lay_along_stream(NodePlane *plane, PointList *points, char notes[NOTES_SIZE]) {
  if (plane_choose_streamwise_axis(plane, points_box(points->at, points->count), notes))
    swap_x_and_y(points);
}

// Rows of x, y and z, read as all the x and then all the y, would zigzag.
static bool is_one_lap(const PointList *curve) {
  const Box box = points_box(curve->at, curve->count);
  double length = 0;
  for (int k = 1; k < curve->count; k++) length += distance(curve->at[k - 1], curve->at[k]);
  return box.x_max > box.x_min && length < 2.2 * (box.x_max - box.x_min + box.y_max - box.y_min);
}

int block_curve(const NodeArray *array, PointList *curve, char notes[NOTES_SIZE]) {
  NodePlane plane = {.array = array, .axis = {0, 1}, .count = {0, 1}};
  ptrdiff_t stride = 1;
  for (int d = 0; d < 3; stride *= array->extent[d++]) {
    if (array->extent[d] <= plane.count[0]) continue;
    plane.index[0] = d;
    plane.index[1] = (d + 1) % 3;
    plane.count[0] = array->extent[d];
    plane.stride[0] = stride;
  }
  const int fewest =
      array->file.first > 2 ? 3 : 12; // a bare pair of counts is more often a heading
  if (plane.count[0] < fewest || !plane_choose_axes(&plane)) return 0;
  TRY(plane_read_side(&plane, 2, curve));
  if (!is_one_lap(curve)) {
    points_release(curve);
    return 0;
  }
  notes_add(notes, "took the %d nodes of a %s surface (%s)", curve->count, array->format,
            array->form);
  lay_along_stream(&plane, curve, notes);
  return 0;
}

static int read_wall_in_cut(NodePlane *plane, PointList *wall) {
  for (int turn = 0; turn < 8; turn++) {
    TRY(plane_read_side(plane, (turn + 2) % 4, wall));
    const Cut cut = turn < 4 ? cut_find(side_line_of(wall)) : cut_find_open(wall);
    const int count = cut_body_nodes(cut);
    if (count >= 3) {
      points_rotate(wall, cut.first + cut.faces);
      wall->count = count;
      return 0;
    }
    points_release(wall);
  }
  return FAILURE(ERROR_INPUT,
                 "%s is neither an O-grid nor a C-grid, so it holds no closed section; give it to "
                 "-grid, or give the section's coordinates to -body",
                 plane->array->path);
}

int block_wall(const NodeArray *array, PointList *wall, char notes[NOTES_SIZE]) {
  NodePlane plane;
  TRY(plane_find(array, &plane));
  const Ring ring = ring_find(&plane);
  TRY(ring.cells > 0 ? plane_read_side(&plane, ring.inner, wall) : read_wall_in_cut(&plane, wall));
  if (ring.cells > 0) wall->count = ring.cells;
  notes_add(notes, "took the %d wall nodes of a %s %c-grid (%s)", wall->count, array->format,
            ring.cells > 0 ? 'O' : 'C', array->form);
  lay_along_stream(&plane, wall, notes);
  return 0;
}
