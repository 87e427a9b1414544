#include "formats/seams.h"

#include "base/error.h"

enum { LINES_HELD = 64 };      // grid lines of a large file that are resident at once
enum { LEAST_OPEN_CELLS = 8 }; // round an O-grid whose seam is not repeated

typedef enum {
  LINE_OPEN,
  LINE_CLOSED,         // its last node repeats its first
  LINE_ONE_CELL_SHORT, // one more cell would close it
} Closure;

// Compares the gap between the ends of a grid line with the spacing beside them.
static Closure closure_of(Position start, Position second, Position last_but_one, Position end) {
  const double gap = 2 * position_distance(start, end) /
                     (position_distance(start, second) + position_distance(end, last_but_one));
  return gap < 0.1 ? LINE_CLOSED : (gap < 2.5 ? LINE_ONE_CELL_SHORT : LINE_OPEN);
}

static Closure line_closure(FileBlock *plane, int along, int line) {
  const int last = plane->count[along] - 1, nodes[] = {0, 1, last - 1, last};
  Position at[4];
  for (int n = 0; n < 4; n++) at[n] = position_of(block_plane_node(plane, along, line, nodes[n]));
  return closure_of(at[0], at[1], at[2], at[3]);
}

// The ends of a strongly stretched straight line are also only a few spacings apart.
static bool comes_back(FileBlock *plane, int along) {
  const int last = plane->count[along] - 1;
  const Point start = block_plane_node(plane, along, 0, 0);
  double furthest = 0;
  for (int quarter = 1; quarter < 4; quarter++)
    furthest =
        fmax(furthest, distance(start, block_plane_node(plane, along, 0, quarter * last / 4)));
  return distance(start, block_plane_node(plane, along, 0, last)) < furthest;
}

// The ends of a C-grid's lines may also be closer together than its wake cells are long. But they
// move apart from the inner line to the outer, and an O-grid's do not.
static bool ends_stay_together(FileBlock *plane, int along) {
  const int last = plane->count[along] - 1, outer = plane->count[1 - along] - 1;
  const Point first = block_plane_node(plane, along, 0, 0),
              second = block_plane_node(plane, along, outer, 0);
  return distance(second - first, block_plane_node(plane, along, outer, last) -
                                      block_plane_node(plane, along, 0, last)) <
         distance(first, second);
}

// Cells round the ring if every line closes on itself, with or without its first node repeated.
static int ring_cells(FileBlock *plane, int along) {
  const bool repeated = line_closure(plane, along, 0) == LINE_CLOSED;
  if (!(repeated || comes_back(plane, along)) || !ends_stay_together(plane, along)) return 0;
  for (int line = 0; line < plane->count[1 - along]; line++) {
    if (line % LINES_HELD == 0) plot3d_release_pages(&plane->array->file);
    if (line_closure(plane, along, line) != (repeated ? LINE_CLOSED : LINE_ONE_CELL_SHORT))
      return 0;
  }
  const int cells = plane->count[along] - repeated;
  return cells >= (repeated ? 3 : LEAST_OPEN_CELLS) ? cells : 0;
}

static double line_size(FileBlock *plane, int along, int line) {
  Point samples[8];
  for (int k = 0; k < 8; k++)
    samples[k] = block_plane_node(plane, along, line, k * plane->count[along] / 8);
  const Box box = points_box(samples, 8);
  return box.x_max - box.x_min + box.y_max - box.y_min;
}

Ring ring_find(FileBlock *plane) {
  for (int along = 0; along < 2; along++) {
    const int cells = ring_cells(plane, along), across = 1 - along;
    if (cells == 0) continue;
    const bool inward =
        line_size(plane, along, 0) > line_size(plane, along, plane->count[across] - 1);
    return (Ring){cells, along, 2 * across + inward};
  }
  return (Ring){0};
}

// Nine lines are sampled: at the corners, the middles of the edges and the centre of a side.
int seam_is_unrepeated(const FileBlock *block, int direction, bool *unrepeated) {
  enum { START, SECOND, MIDDLE, LAST_BUT_ONE, END, SAMPLES };
  const int last = block->count[direction] - 1;
  const int samples[SAMPLES] = {0, 1, last / 2, last - 1, last};
  int lines = 0;
  *unrepeated = block->count[direction] >= LEAST_OPEN_CELLS;
  for (int line = 0; line < 9 && *unrepeated; line++) {
    int fixed[3] = {0}, count[3] = {1, 1, 1};
    const int *at[] = {&fixed[0], &fixed[1], &fixed[2]};
    for (int other = 1; other < 3; other++) {
      const int d = (direction + other) % 3;
      fixed[d] = (other == 1 ? line % 3 : line / 3) * (block->count[d] - 1) / 2;
    }
    at[direction] = samples;
    count[direction] = SAMPLES;
    Position p[SAMPLES];
    TRY(block_read_points(block, count, at, p));
    const double reach = position_distance(p[START], p[MIDDLE]);
    if (reach <= 1e-6 * position_length(p[START]) + 1e-12) continue; // the line lies on an axis
    *unrepeated = closure_of(p[START], p[SECOND], p[LAST_BUT_ONE], p[END]) == LINE_ONE_CELL_SHORT &&
                  position_distance(p[START], p[END]) < reach;
    lines++;
  }
  *unrepeated &= lines > 0;
  return 0;
}

bool nodes_coincide(Position node, Position other, double spacing, double size) {
  static const double last_digit = 1.1e-4; // of four decimals, or five significant figures
  const Position gap = position_minus(other, node);
  return fabs(gap.x) <= last_digit * (fabs(node.x) + size) &&
         fabs(gap.y) <= last_digit * (fabs(node.y) + size) &&
         fabs(gap.z) <= last_digit * (fabs(node.z) + size) && position_length(gap) < 0.1 * spacing;
}

double side_line_spacing(SideLine side, int n) {
  const Position node = side_line_node(side, n);
  const Position before = side_line_node(side, n > 0 ? n - 1 : n);
  const Position after = side_line_node(side, n + 1 < side.count ? n + 1 : n);
  return fmax(position_distance(node, before), position_distance(node, after));
}

static Position opposite_node(SideLine side, Cut cut, int k) {
  return position_minus(side_line_node(side, cut.last - k), position_of(cut.gap));
}

// The gap normal to the cut. A rounding error along the cut does not open it.
static double opening(SideLine side, Cut cut, int k) {
  const Position node = side_line_node(side, cut.first + k);
  const Position along = position_minus(side_line_node(side, cut.first + k + 1), node);
  return position_length(
      position_cross(position_unit(along), position_minus(opposite_node(side, cut, k), node)));
}

// The first nodes of a cusped trailing edge are as close together as rounding may leave those of
// the cut. They are told apart by a gap that grows steadily, and beyond that of the cut.
static int faces_up_to_cusp(SideLine side, Cut cut, double size) {
  int faces = cut.faces;
  while (faces > 0 && opening(side, cut, faces) > 1.1 * opening(side, cut, faces - 1) &&
         opening(side, cut, faces) > 0.01 * opening(side, cut, faces + 1))
    faces--;
  double rounding = 1e-13 * size;
  for (int k = faces / 2; k <= faces; k++) rounding = fmax(rounding, opening(side, cut, k));
  while (faces < cut.faces && opening(side, cut, faces + 1) <= 1.5 * rounding) faces++;
  return faces;
}

static Cut cut_between(SideLine side, int first, int last, Point gap) {
  const int length = last - first;
  const double size = position_distance(side_line_node(side, first + length / 2),
                                        side_line_node(side, first + length / 4));
  Cut cut = {first, last, 0, gap};
  int nodes = 0;
  while (2 * nodes <= length &&
         nodes_coincide(side_line_node(side, first + nodes), opposite_node(side, cut, nodes),
                        side_line_spacing(side, first + nodes), size))
    nodes++;
  cut.faces = nodes > 0 ? nodes - 1 : 0;
  if (2 * nodes <= length) cut.faces = faces_up_to_cusp(side, cut, size);
  return cut;
}

Cut cut_find(SideLine side) {
  const int last = side.count - 1;
  for (int spare = 0; spare + 4 <= last; spare++) { // one side of the cut may be the longer
    Cut cut = cut_between(side, 0, last - spare, 0);
    if (cut.faces == 0) cut = cut_between(side, spare, last, 0);
    if (cut.faces > 0) return cut;
  }
  return (Cut){0};
}

// The two walls of a slab or a sting are parallel too, but as far apart as the body is thick.
Cut cut_find_open(SideLine side) {
  const int last = side.count - 1;
  const Cut cut = cut_between(
      side, 0, last, point_of(position_minus(side_line_node(side, last), side_line_node(side, 0))));
  const Point first = point_of(side_line_node(side, cut.faces));
  double low = 0, high = 0, length = 0;
  for (int n = 0; n <= cut_body_faces(cut); n++) {
    const Point node = point_of(side_line_node(side, cut.faces + n));
    const double across = dot(node - first, unit(cut.gap));
    low = fmin(low, across);
    high = fmax(high, across);
    length = fmax(length, distance(node, first));
  }
  return cut.faces >= 2 && cabs(cut.gap) < fmin(0.5 * (high - low), 0.1 * length) ? cut : (Cut){0};
}
