#include "mesh/core/boundaries.h"

#include "base/error.h"

#include <stdlib.h>
#include <string.h>

static bool is_interface(const Segment *segment) { return segment->kind == BOUNDARY_INTERFACE; }

static int axes_of(const Boundaries *boundaries) { return boundaries->cells[AXIS_K] > 0 ? 3 : 2; }

static NodeRange range_of(Span span) { return (NodeRange){span.first, span.last}; }
static NodeRange reversed(NodeRange range) { return (NodeRange){range.last, range.first}; }
static Span span_on(Side side, NodeRange range) { return (Span){side, range.first, range.last}; }
static int faces_in(NodeRange range) { return abs(range.last - range.first); }
static bool holds(NodeRange range, int face) { return range.first <= face && face < range.last; }

static NodeRange shared(NodeRange a, NodeRange b) {
  return (NodeRange){a.first > b.first ? a.first : b.first, a.last < b.last ? a.last : b.last};
}

static Segment ascending(Segment segment) {
  if (segment.span.first > segment.span.last) {
    segment.span = span_on(segment.span.side, reversed(range_of(segment.span)));
    segment.donor = span_on(segment.donor.side, reversed(range_of(segment.donor)));
  }
  if (segment.across.first > segment.across.last) {
    segment.across = reversed(segment.across);
    segment.donor_across = reversed(segment.donor_across);
  }
  return segment;
}

static int compare_segments(const void *first, const void *second) {
  const Segment *a = first, *b = second;
  if (a->span.side != b->span.side) return (int)a->span.side - (int)b->span.side;
  return a->across.first != b->across.first ? a->across.first - b->across.first
                                            : a->span.first - b->span.first;
}

// Adds that part of the segment, unless it is empty.
static int append(Boundaries *boundaries, Segment segment, NodeRange along, NodeRange across) {
  if (along.first >= along.last || across.first >= across.last) return 0;
  if (boundaries->count == SEGMENT_LIMIT)
    return FAILURE(ERROR_INPUT, "the sides have more than %d segments; merge some", SEGMENT_LIMIT);
  segment.span = span_on(segment.span.side, along);
  segment.across = across;
  boundaries->at[boundaries->count++] = segment;
  return 0;
}

// Adds what `added` leaves of an older segment.
static int append_rest(Boundaries *boundaries, Segment old, Segment added) {
  const NodeRange whole = range_of(old.span), along = shared(whole, range_of(added.span));
  const NodeRange across = shared(old.across, added.across);
  if (old.span.side != added.span.side || along.first >= along.last || across.first >= across.last)
    return append(boundaries, old, whole, old.across);
  if (is_interface(&old))
    return FAILURE(ERROR_INPUT, "a segment overlaps a cut or a seam; shorten it");
  TRY(append(boundaries, old, whole, (NodeRange){old.across.first, across.first}));
  TRY(append(boundaries, old, (NodeRange){whole.first, along.first}, across));
  TRY(append(boundaries, old, (NodeRange){along.last, whole.last}, across));
  return append(boundaries, old, whole, (NodeRange){across.last, old.across.last});
}

static int add(Boundaries *boundaries, Segment added) {
  Boundaries result = {.count = 0};
  memcpy(result.cells, boundaries->cells, sizeof result.cells);
  for (const Segment *old = boundaries->at; old < boundaries->at + boundaries->count; old++)
    TRY(append_rest(&result, *old, added));
  TRY(append(&result, added, range_of(added.span), added.across));
  qsort(result.at, (size_t)result.count, sizeof *result.at, compare_segments);
  *boundaries = result;
  return 0;
}

int boundaries_add(Boundaries *boundaries, Segment segment) {
  if (!is_interface(&segment))
    return add(boundaries, ascending((Segment){segment.span, segment.kind, .across = segment.across,
                                               .data = segment.data}));
  if (side_normal(segment.span.side) != side_normal(segment.donor.side) ||
      faces_in(range_of(segment.span)) != faces_in(range_of(segment.donor)) ||
      faces_in(segment.across) != faces_in(segment.donor_across))
    return FAILURE(ERROR_INPUT,
                   "an interface must pair as many nodes, on one side or on opposite ones");
  TRY(add(boundaries, ascending(segment)));
  return add(boundaries,
             ascending((Segment){segment.donor, segment.kind, segment.span, segment.donor_across,
                                 .donor_across = segment.across}));
}

static NodeRange whole_depth(const Boundaries *boundaries, Side side) {
  return (NodeRange){0, boundaries_cells(boundaries, side_across(side))};
}

int boundaries_set(Boundaries *boundaries, Span span, BoundaryKind kind) {
  return boundaries_add(boundaries,
                        (Segment){span, kind, .across = whole_depth(boundaries, span.side)});
}

int boundaries_connect(Boundaries *boundaries, Span span, Span donor) {
  const NodeRange depth = whole_depth(boundaries, span.side);
  return boundaries_add(boundaries,
                        (Segment){span, BOUNDARY_INTERFACE, donor, depth, .donor_across = depth});
}

int boundaries_of_sides(int ni, int nj, const BoundaryKind *kinds, Boundaries *boundaries) {
  *boundaries = (Boundaries){.cells = {ni, nj}};
  for (Side side = 0; side < SIDE_COUNT; side++) {
    const Span whole = boundaries_whole_side(boundaries, side);
    if (kinds[side] != BOUNDARY_INTERFACE)
      TRY(boundaries_set(boundaries, whole, kinds[side]));
    else if (!side_is_max(side))
      TRY(boundaries_connect(boundaries, whole,
                             boundaries_whole_side(boundaries, side_opposite(side))));
  }
  return 0;
}

const Segment *boundaries_at_face(const Boundaries *boundaries, Side side, int along, int across) {
  for (const Segment *at = boundaries->at; at < boundaries->at + boundaries->count; at++)
    if (at->span.side == side && holds(range_of(at->span), along) && holds(at->across, across))
      return at;
  return NULL;
}

bool boundaries_have(const Boundaries *boundaries, BoundaryKind kind) {
  for (int index = 0; index < boundaries->count; index++)
    if (boundaries->at[index].kind == kind) return true;
  return false;
}

static int wall_order(Side side) { return side < SIDE_K_MIN ? (int)(side ^ 2U) : (int)side; }

static int wall_faces_of(const Segment *at) {
  return at->kind == BOUNDARY_WALL ? faces_in(range_of(at->span)) * faces_in(at->across) : 0;
}

int boundaries_wall_place(const Boundaries *boundaries, const Segment *wall, int along,
                          int across) {
  int place =
      (across - wall->across.first) * faces_in(range_of(wall->span)) + (along - wall->span.first);
  for (const Segment *at = boundaries->at; at < boundaries->at + boundaries->count; at++)
    if (at->span.side == wall->span.side ? at < wall
                                         : wall_order(at->span.side) < wall_order(wall->span.side))
      place += wall_faces_of(at);
  return place;
}

int boundaries_wall_faces(const Boundaries *boundaries) {
  int faces = 0;
  for (int index = 0; index < boundaries->count; index++)
    faces += wall_faces_of(&boundaries->at[index]);
  return faces;
}

bool boundaries_are_internal(const Boundaries *boundaries) {
  return boundaries_have(boundaries, BOUNDARY_INLET) ||
         boundaries_have(boundaries, BOUNDARY_OUTLET);
}

bool boundaries_wrap(const Boundaries *boundaries, int axis) {
  const Side side = side_of(axis, false);
  const Segment *segment = boundaries_at(boundaries, side, 0);
  return segment != NULL && is_interface(segment) && segment->donor.side == side_opposite(side) &&
         segment->donor.first == 0 && segment->span.last == boundaries->cells[side_along(side)] &&
         segment->donor_across.first == 0 &&
         segment->across.last == whole_depth(boundaries, side).last;
}

bool boundaries_surround_body(const Boundaries *boundaries) {
  bool has_cut = false; // one side of the cut may be the longer, so the cut need not begin jmin
  for (const Segment *at = boundaries->at; at < boundaries->at + boundaries->count; at++)
    has_cut |= is_interface(at) && at->span.side == SIDE_J_MIN && at->donor.side == SIDE_J_MIN;
  return (has_cut || boundaries_wrap(boundaries, AXIS_I)) &&
         boundaries_have(boundaries, BOUNDARY_WALL) &&
         boundaries_have(boundaries, BOUNDARY_FARFIELD);
}

// A segment's nodes along one of the two indices that run over its side, and its donor's.
typedef struct {
  NodeRange own, donor;
} Pairing;

static Pairing pairing_along(const Segment *segment, int axis) {
  return axis == side_along(segment->span.side)
             ? (Pairing){range_of(segment->span), range_of(segment->donor)}
             : (Pairing){segment->across, segment->donor_across};
}

static int donor_node(Pairing pairing, int node) {
  const int offset = node - pairing.own.first;
  return pairing.donor.first + (pairing.donor.last > pairing.donor.first ? offset : -offset);
}

static int donor_face(Pairing pairing, int face) {
  return donor_node(pairing, face + (pairing.donor.last < pairing.donor.first));
}

bool boundaries_donor(const Boundaries *boundaries, const int *ghost, int *donor) {
  const int axes = axes_of(boundaries);
  for (Side side = 0; (int)side < 2 * axes; side++) {
    const int normal = side_normal(side);
    const int depth =
        side_is_max(side) ? ghost[normal] - boundaries->cells[normal] : -1 - ghost[normal];
    if (depth < 0) continue;
    const Segment *interface = boundaries_at_face(boundaries, side, ghost[side_along(side)],
                                                  axes == 3 ? ghost[side_across(side)] : 0);
    if (interface == NULL || !is_interface(interface)) continue;
    for (int axis = 0; axis < axes; axis++)
      if (axis != normal) donor[axis] = donor_face(pairing_along(interface, axis), ghost[axis]);
    donor[normal] =
        side_is_max(interface->donor.side) ? boundaries->cells[normal] - 1 - depth : depth;
    return true;
  }
  return false;
}

bool boundaries_reverse(const Boundaries *boundaries, int axis) {
  for (const Segment *at = boundaries->at; at < boundaries->at + boundaries->count; at++) {
    const NodeRange donor = pairing_along(at, axis).donor;
    if (side_normal(at->span.side) != axis && donor.first > donor.last) return true;
  }
  return false;
}

static bool mark_images(Pairing pairing, bool *kept) {
  bool marked = false;
  for (int node = pairing.own.first; node <= pairing.own.last; node++) {
    if (!kept[node] || kept[donor_node(pairing, node)]) continue;
    kept[donor_node(pairing, node)] = marked = true;
  }
  return marked;
}

void boundaries_mark_ends(const Boundaries *boundaries, int axis, bool *kept) {
  const Segment *const end = boundaries->at + boundaries->count;
  kept[0] = kept[boundaries->cells[axis]] = true;
  for (const Segment *at = boundaries->at; at < end; at++) {
    const NodeRange own = pairing_along(at, axis).own;
    if (side_normal(at->span.side) != axis) kept[own.first] = kept[own.last] = true;
  }
  for (bool marked = true; marked;) { // each pass but the last marks a node
    marked = false;
    for (const Segment *at = boundaries->at; at < end; at++)
      if (side_normal(at->span.side) != axis && is_interface(at))
        marked |= mark_images(pairing_along(at, axis), kept);
  }
}

static int compare_nodes(const void *a, const void *b) { return *(const int *)a - *(const int *)b; }

static bool renumber(int *node, int cells, const int *nodes) {
  const int *found = bsearch(node, nodes, (size_t)cells + 1, sizeof(int), compare_nodes);
  if (found != NULL) *node = (int)(found - nodes);
  return found != NULL;
}

bool boundaries_coarsen(const Boundaries *fine, const int *cells, const int *const *nodes,
                        Boundaries *coarse) {
  const int axes = axes_of(fine);
  *coarse = *fine;
  memcpy(coarse->cells, cells, (size_t)axes * sizeof *cells);
  for (Segment *at = coarse->at; at < coarse->at + coarse->count; at++) {
    int *ends[2][4] = {
        {&at->span.first, &at->span.last, &at->donor.first, &at->donor.last},
        {&at->across.first, &at->across.last, &at->donor_across.first, &at->donor_across.last}};
    for (int second = 0; second < axes - 1; second++) {
      const int axis = second ? side_across(at->span.side) : side_along(at->span.side);
      for (int end = 0; end < (is_interface(at) ? 4 : 2); end++)
        if (!renumber(ends[second][end], cells[axis], nodes[axis])) return false;
    }
  }
  return true;
}
