#include "mesh/import/placing_3d.h"

#include "base/allocate.h"
#include "base/error.h"
#include "mesh/core/grid_line.h"
#include "mesh/import/placing.h"
#include "mesh/import/sides_3d.h"

#include <limits.h>
#include <stdlib.h>

enum { STATIONS = 4096 };

// The walls' outline in a plane y = constant.
typedef struct {
  Position nose, tail;
  double bottom, top;
} Station;

typedef struct {
  double first, step; // station n lies half a step beyond first + n * step
  Station *at;
} Stations;

static void cut_edge(Stations *stations, Position a, Position b) {
  const double low = (fmin(a.y, b.y) - stations->first) / stations->step - 0.5;
  const double high = (fmax(a.y, b.y) - stations->first) / stations->step - 0.5;
  for (int n = (int)fmax(0, ceil(low)); n < high && n < STATIONS; n++) {
    const double y = stations->first + (n + 0.5) * stations->step;
    const Position at =
        position_plus(a, position_times((y - a.y) / (b.y - a.y), position_minus(b, a)));
    Station *station = &stations->at[n];
    if (at.x < station->nose.x) station->nose = at;
    if (at.x > station->tail.x) station->tail = at;
    station->bottom = fmin(station->bottom, at.z);
    station->top = fmax(station->top, at.z);
  }
}

// Integrals over y.
typedef struct {
  double plan, front; // the areas that are seen from above, and from ahead
  double chord;       // the mean aerodynamic chord: the mean by area
  Position quarter;   // likewise, of the chords' quarter points
} Silhouette;

static int measure_silhouette(const FileSides *sides, Bounds wall, Silhouette *sum) {
  Stations stations = {wall.low.y, bounds_size(wall).y / STATIONS, NULL};
  TRY(ALLOCATE(STATIONS, &stations.at));
  for (int n = 0; n < STATIONS; n++)
    stations.at[n] = (Station){{.x = INFINITY}, {.x = -INFINITY}, INFINITY, -INFINITY};
  for (Side side = 0; side < MOST_SIDES; side++)
    for (int face = 0; face < side_faces(sides, side); face++)
      for (int edge = 0; edge < 4 && sides->faces[side][face].condition == CONDITION_WALL; edge++)
        cut_edge(&stations, side_corner(sides, side, face, edge < 2 ? 0 : 3),
                 side_corner(sides, side, face, 1 + edge % 2));
  for (const Station *at = stations.at; at < stations.at + STATIONS; at++) {
    const Position chord = position_minus(at->tail, at->nose);
    if (!(chord.x > 0)) continue;
    const double area = chord.x * stations.step;
    sum->plan += area;
    sum->front += (at->top - at->bottom) * stations.step;
    sum->chord += area * chord.x;
    sum->quarter = position_plus(
        sum->quarter, position_times(area, position_plus(at->nose, position_times(0.25, chord))));
  }
  free(stations.at);
  if (sum->plan == 0) return 0;
  sum->chord /= sum->plan;
  sum->quarter = position_times(1 / sum->plan, sum->quarter);
  return 0;
}

// The walls of jmin as one segment, if they fill a rectangle that runs round a section along i.
static bool find_section_wall(const FileSides *sides, const Boundaries *boundaries, Segment *wall) {
  *wall = (Segment){.span = {SIDE_J_MIN, INT_MAX, 0}, .across = {INT_MAX, 0}};
  int faces = 0;
  for (const Segment *at = boundaries->at; at < boundaries->at + boundaries->count; at++) {
    if (at->kind != BOUNDARY_WALL || at->span.side != SIDE_J_MIN) continue;
    faces += (at->span.last - at->span.first) * (at->across.last - at->across.first);
    if (at->span.first < wall->span.first) wall->span.first = at->span.first;
    if (at->span.last > wall->span.last) wall->span.last = at->span.last;
    if (at->across.first < wall->across.first) wall->across.first = at->across.first;
    if (at->across.last > wall->across.last) wall->across.last = at->across.last;
  }
  const int width = wall->span.last - wall->span.first;
  if (width < 3 || faces != width * (wall->across.last - wall->across.first)) return false;
  return sides->letter == 'C' || (sides->letter == 'O' && boundaries_wrap(boundaries, AXIS_I));
}

// That halfway along the wall's k, as a loop in x and z.
static int read_section(const Grid *grid, const Segment *wall, PointList *loop) {
  const int k = (wall->across.first + wall->across.last) / 2;
  const NodeBox box = {{wall->span.first, 0, k}, {wall->span.last - wall->span.first, 1, 1}};
  TRY(points_create(box.count[AXIS_I], loop));
  Position *nodes = NULL;
  const int code = grid_box(grid, box, &nodes);
  for (int n = 0; n < box.count[AXIS_I] && code == 0; n++)
    points_add(loop, point(nodes[n].x, nodes[n].z), 0);
  free(nodes);
  return code;
}

// Whether each line of k on the four sides round it runs straight along y.
static bool is_drawn_out(const FileSides *sides, const Numbering *numbering, double span) {
  const int direction = numbering_direction(numbering, AXIS_K);
  for (Side side = 0; side < MOST_SIDES; side++)
    for (int r = 0; side_normal(side) != direction && r < side_rows(sides, side, direction); r++) {
      const FaceRow row = side_row(sides, side, direction, r);
      const Position start = side_corner(sides, side, row.first, 0);
      for (int n = 0; n < row.count; n++) {
        const Position at = side_corner(sides, side, row_face(row, n), corner_bit(side, direction));
        if (hypot(at.x - start.x, at.z - start.z) > 1e-5 * span + 2e-6 * position_length(start))
          return false;
      }
    }
  return true;
}

// As the section's own 2D grid would be, with the span in the areas.
static int place_extrusion(const PointList *section, int tail, const ReferenceRequest *request,
                           Grid *grid) {
  const Reference usual = grid_own_reference(grid);
  TRY(reference_resolve(request, usual, false, &grid->reported));
  if (request->area == 0) grid->reported.area = grid->reported.length * grid->extrusion;
  if (section->count > 0) {
    placing_warn(section, tail, request, grid->notes);
    grid_set_own_reference(grid, placing_reference(section, tail, request, usual));
  }
  grid->reference_area *= grid->extrusion;
  notes_add(grid->notes, "a section drawn out over a span of %.6g; forces refer to an area of %.6g",
            grid->extrusion, grid->reported.area);
  return 0;
}

static int place_body(const FileSides *sides, bool round_sections, Grid *grid) {
  const Bounds wall = solid_wall_bounds(sides);
  if (bounds_are_empty(wall) || !(bounds_size(wall).y > 1e-9 * bounds_size(wall).x)) return 0;
  Silhouette seen = {0};
  TRY(measure_silhouette(sides, wall, &seen));
  if (seen.plan == 0) return 0;
  const double halves = grid->half_model ? 2 : 1;
  const Position size = bounds_size(wall);
  if (!round_sections && halves * size.y < 2 * size.z) {
    grid->revolved_3d = true;
    grid_set_own_reference(grid, (Reference){size.x, halves * seen.front, wall.low.x + size.x / 4,
                                             bounds_centre(wall).z});
    notes_add(grid->notes, "the %sbody has a frontal area of %.6g and a length of %.6g",
              grid->half_model ? "whole " : "", grid->reference_area, size.x);
    return 0;
  }
  grid->wing = round_sections;
  grid_set_own_reference(
      grid, (Reference){seen.chord, halves * seen.plan, seen.quarter.x, seen.quarter.z});
  notes_add(grid->notes,
            "the whole wing has an area of %.6g, and a mean aerodynamic chord of %.6g with its "
            "quarter point at x = %.6g",
            grid->reference_area, seen.chord, seen.quarter.x);
  return 0;
}

static int place(const FileSides *sides, Span3d span, const ReferenceRequest *request,
                 const PointList *section, Grid *grid) {
  grid->sharp_trailing_edge = sides->letter == 0;
  const int tail = section->count > 0 ? placing_tail(section, &grid->sharp_trailing_edge) : 0;
  if (span.ends == 2 && is_drawn_out(sides, &grid->numbering, span.span)) {
    grid->extrusion = span.span;
    return place_extrusion(section, tail, request, grid);
  }
  if (sides->letter == 0 && !boundaries_have(&grid->boundaries, BOUNDARY_FARFIELD)) return 0;
  if (section->count > 0) placing_warn_of_heading(section, tail, grid->notes);
  grid->half_model = span.ends == 1;
  if (grid->half_model)
    notes_add(grid->notes, "a half model about y = %.6g: its forces are doubled", span.root + 0.0);
  return place_body(sides, section->count > 0, grid);
}

int solid_place(const FileSides *sides, Span3d span, const ReferenceRequest *request, Grid *grid) {
  Segment wall;
  PointList section = {0};
  int code =
      find_section_wall(sides, &grid->boundaries, &wall) ? read_section(grid, &wall, &section) : 0;
  if (code == 0) code = place(sides, span, request, &section, grid);
  points_release(&section);
  return code;
}
