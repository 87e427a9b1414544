#include "mesh/import/placing.h"

#include "base/allocate.h"
#include "base/error.h"
#include "geometry/polyline.h"
#include "mesh/core/grid_line.h"

#include <limits.h>
#include <stdlib.h>

enum { STATIONS = 4096 }; // along the span, for the integrals over a 3D body

// The loop's first node if that is at the rear; otherwise the rearmost.
static int find_tail(const PointList *wall, bool *sharp) {
  const Box box = points_box(wall->at, wall->count);
  const double rear = box.x_max - 0.02 * (box.x_max - box.x_min);
  int rearmost = 0;
  *sharp = false;
  for (int k = 0; k < wall->count; k++) {
    if (creal(wall->at[k]) > creal(wall->at[rearmost])) rearmost = k;
    *sharp |= creal(wall->at[k]) >= rear && fabs(loop_turn(wall, k)) > M_PI / 3;
  }
  return creal(wall->at[0]) >= rear ? 0 : rearmost;
}

// Whether the wall is under 0.5% of the chord thick at 0.5% of the chord from its rear.
static bool tail_is_thin(const PointList *wall) {
  const Box box = points_box(wall->at, wall->count);
  const double size = 0.005 * (box.x_max - box.x_min), ahead = box.x_max - size;
  int tip = 0;
  while (creal(wall->at[tip]) < box.x_max) tip++;
  int before = tip - 1, after = tip + 1;
  while (creal(loop_point(wall, before)) > ahead) before--;
  while (creal(loop_point(wall, after)) > ahead) after++;
  return distance(loop_point(wall, before), loop_point(wall, after)) < size;
}

static bool is_normalised(Box box) {
  return fabs(box.x_max - box.x_min - 1) <= 0.02 && fabs(box.x_min) <= 0.02 && box.y_min <= 0.02 &&
         box.y_max >= -0.02;
}

// A cambered section's foremost point lies a little off its level chord line.
static Point quarter_point(const PointList *wall, int tail) {
  const Point end = wall->at[tail], chord = end - wall->at[foremost_point(wall)];
  return end - 0.75 * (fabs(cimag(chord)) < 0.02 * creal(chord) ? creal(chord) : chord);
}

// The reference that the flow is solved on, and that places the far field's vortex: `usual` if that
// will serve, or else the section's chord and quarter-chord point.
static Reference section_reference(const PointList *wall, int tail, const ReferenceRequest *request,
                                   Reference usual) {
  const Box box = points_box(wall->at, wall->count);
  const double chord = box.x_max - box.x_min;
  const Point quarter = quarter_point(wall, tail);
  const bool asked = request->length > 0 || request->area > 0 || request->coordinates > 0;
  if (is_normalised(box) || box.y_max - box.y_min > 2 * chord ||
      (!asked && distance(quarter, point(usual.x, usual.height)) < chord))
    return usual;
  return (Reference){chord, chord, creal(quarter), cimag(quarter)};
}

// A wake cut whose two sides close only slowly is taken for more of a C-grid's wall.
static int warn_of_thin_tail(const PointList *wall, char notes[NOTES_SIZE]) {
  PointList line;
  const int code = points_create(wall->count + 1, &line);
  if (code == 0) {
    for (int k = 0; k <= wall->count; k++) points_add(&line, loop_point(wall, k), 0);
    if (loop_area(wall) > 0) points_reverse(&line, 0, line.count);
    const Box box = points_box(wall->at, wall->count);
    double x = 0;
    const double greatest = greatest_thickness(&line, &x);
    x = box.x_max - 0.1 * (box.x_max - box.x_min);
    if (thickness_at(&line, x) < 0.025 * greatest)
      notes_add(
          notes,
          "warning: the wall has hardly any thickness behind x = %.4g; if that is the wake of "
          "a blunt trailing edge, it is solved as wall: make the two sides of the cut meet, or run "
          "parallel",
          x);
  }
  points_release(&line);
  return code;
}

static void warn_of_heading(const PointList *wall, int tail, char notes[NOTES_SIZE]) {
  const Box box = points_box(wall->at, wall->count);
  const double chord = box.x_max - box.x_min;
  const int nose = foremost_point(wall);
  if (box.y_max - box.y_min > 2 * chord)
    notes_add(notes, "warning: the wall lies across the free stream, which runs along x");
  else if (fabs(loop_turn(wall, nose)) > fmax(2.1, 1.2 * fabs(loop_turn(wall, tail))))
    notes_add(notes, "warning: the wall may face backwards; the free stream runs towards larger x");
}

static void warn_of_placement(const PointList *wall, int tail, const ReferenceRequest *reference,
                              char notes[NOTES_SIZE]) {
  warn_of_heading(wall, tail, notes);
  const Box box = points_box(wall->at, wall->count);
  const double chord = box.x_max - box.x_min;
  const int nose = foremost_point(wall);
  const Point quarter = quarter_point(wall, tail);
  if (fabs(chord - 1) > 0.02 && reference->length == 0)
    notes_add(
        notes,
        "warning: the wall's chord is %.4g, but a grid's forces are referred to a chord of 1; "
        "for its own, give -reference_length %.6g -moment_point %.6g,%.6g",
        chord, chord, creal(quarter), cimag(quarter));
  else if (!is_normalised(box) && reference->coordinates == 0)
    notes_add(notes,
              "warning: the nose is at (%.4g, %.4g), but a grid's moment is taken about (0.25, 0); "
              "for its quarter chord, give -moment_point %.6g,%.6g",
              creal(wall->at[nose]), cimag(wall->at[nose]), creal(quarter), cimag(quarter));
}

// A 2D grid, or a 3D one that is a section extruded along y, whose areas then include the span.
static int place_section(const PointList *section, int tail, const ReferenceRequest *request,
                         Grid *grid) {
  const Reference usual = grid_own_reference(grid);
  TRY(reference_resolve(request, usual, !grid_is_3d(grid), &grid->reported));
  if (section->count > 0) {
    warn_of_placement(section, tail, request, grid->notes);
    grid_set_own_reference(grid, section_reference(section, tail, request, usual));
  }
  if (!grid_is_3d(grid)) return 0;
  if (request->area == 0) grid->reported.area = grid->reported.length * grid->extrusion;
  grid->reference_area *= grid->extrusion;
  notes_add(grid->notes, "a section extruded over a span of %.6g; forces refer to an area of %.6g",
            grid->extrusion, grid->reported.area);
  return 0;
}

// Generators of viscous O-grids round off a thin trailing edge. On cells as stretched as theirs,
// the scheme damps the flow round the tail, which then leaves it as it would a sharp edge.
static int judge_rounded_tail(const PointList *section, Grid *grid) {
  if (grid->sharp_trailing_edge || !tail_is_thin(section)) return 0;
  Position *cell = NULL;
  const int code = grid_box(grid, (NodeBox){{grid->ni / 4, 0, 0}, {2, 2, 1}}, &cell);
  if (code == 0)
    grid->sharp_trailing_edge =
        position_distance(cell[0], cell[1]) > 200 * position_distance(cell[0], cell[2]);
  free(cell);
  return code;
}

static int warn_of_wake(const BlockSides *sides, const PointList *section, char notes[NOTES_SIZE]) {
  const Box box = points_box(section->at, section->count);
  const double gap = cabs(sides->cut.gap);
  if (gap > 1e-4 * (box.x_max - box.x_min))
    notes_add(notes,
              "warning: the two sides of the cut lie %.3g apart, as behind a blunt trailing edge; "
              "they are connected across the gap, and the base is at free-stream pressure",
              gap);
  return warn_of_thin_tail(section, notes);
}

static int place_in_plane(const BlockSides *sides, const BodyShape *shape, int tail,
                          const ReferenceRequest *request, Grid *grid) {
  const PointList *section = &shape->section;
  if (section->count > 0 && sides->topology == 'O') TRY(judge_rounded_tail(section, grid));
  if (grid->axisymmetric)
    grid->reference_area = shape->radius > 0 ? M_PI * shape->radius * shape->radius : 1;
  if (grid->axisymmetric || section->count == 0) return 0;
  TRY(place_section(section, tail, request, grid));
  return sides->topology == 'C' ? warn_of_wake(sides, section, grid->notes) : 0;
}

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
  double plan, front; // the planform area and the frontal area
  double chord;       // the mean aerodynamic chord: the mean by area
  Position quarter;   // likewise, of the chords' quarter points
} Projection;

static int measure_projection(const BlockSides *sides, Bounds wall, Projection *sum) {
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
static bool find_section_wall(const BlockSides *sides, const Boundaries *boundaries,
                              Segment *wall) {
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
  return sides->topology == 'C' || (sides->topology == 'O' && boundaries_wrap(boundaries, AXIS_I));
}

// The section halfway along the wall's k, as a loop in x and z.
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

// Whether each line of k on the four sides round the block runs straight along y.
static bool is_extruded(const BlockSides *sides, const Numbering *numbering, double span) {
  const int direction = numbering_direction(numbering, AXIS_K);
  for (Side side = 0; side < MOST_SIDES; side++)
    for (int r = 0; r < side_rows(sides, side, direction); r++) {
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

// A wing refers to its planform, and any other body to its frontal area and length.
static int place_wing_or_body(const BlockSides *sides, bool round_sections, Grid *grid) {
  const Bounds wall = sides_bounds(sides, WALLS);
  if (bounds_are_empty(wall) || !(bounds_size(wall).y > 1e-9 * bounds_size(wall).x)) return 0;
  Projection seen = {0};
  TRY(measure_projection(sides, wall, &seen));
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
            "quarter-chord point at x = %.6g",
            grid->reference_area, seen.chord, seen.quarter.x);
  return 0;
}

static int place_in_space(const BlockSides *sides, const BodyShape *shape, int tail,
                          const ReferenceRequest *request, Grid *grid) {
  const PointList *section = &shape->section;
  const EndPlanes ends = shape->ends;
  if (ends.count == 2 && is_extruded(sides, &grid->numbering, ends.span)) {
    grid->extrusion = ends.span;
    return place_section(section, tail, request, grid);
  }
  if (sides->topology == 0 && !boundaries_have(&grid->boundaries, BOUNDARY_FARFIELD)) return 0;
  if (section->count > 0) warn_of_heading(section, tail, grid->notes);
  grid->half_model = ends.count == 1;
  if (grid->half_model)
    notes_add(grid->notes, "a half model about y = %.6g: its forces are doubled", ends.root + 0.0);
  return place_wing_or_body(sides, section->count > 0, grid);
}

int place_body(const BlockSides *sides, BodyShape *shape, const ReferenceRequest *request,
               Grid *grid) {
  if (sides_are_3d(sides)) {
    Segment wall;
    if (find_section_wall(sides, &grid->boundaries, &wall))
      TRY(read_section(grid, &wall, &shape->section));
    grid->sharp_trailing_edge = sides->topology == 0;
  }
  const int tail =
      shape->section.count > 0 ? find_tail(&shape->section, &grid->sharp_trailing_edge) : 0;
  return (sides_are_3d(sides) ? place_in_space : place_in_plane)(sides, shape, tail, request, grid);
}
