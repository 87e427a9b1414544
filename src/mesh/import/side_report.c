#include "mesh/import/side_report.h"

#include "base/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

typedef struct {
  char text[NOTES_SIZE / 2];
} Words;

__attribute__((format(printf, 2, 3))) static void say(Words *words, const char *format, ...) {
  const size_t used = strlen(words->text);
  va_list arguments;
  va_start(arguments, format);
  (void)vsnprintf(words->text + used, sizeof words->text - used, format, arguments);
  va_end(arguments);
}

static CellName ranges_name(const BlockSides *sides, BoundaryEntry part) {
  CellName name;
  (void)snprintf(name.text, sizeof name.text, sides_are_3d(sides) ? "%d-%d:%d-%d" : "%d-%d",
                 part.span.first + 1, part.span.last + 1, part.across.first + 1,
                 part.across.last + 1);
  return name;
}

CellName side_report_face(const BlockSides *sides, Side side, int face) {
  const int a = face % side_width(sides, side), b = face / side_width(sides, side);
  CellName name;
  (void)snprintf(name.text, sizeof name.text, "nodes %.48s of %s",
                 ranges_name(sides, (BoundaryEntry){{side, a, a + 1}, .across = {b, b + 1}}).text,
                 file_side_name(&sides->block, side).text);
  return name;
}

CellName side_report_point(const BlockSides *sides, Position at) {
  CellName name;
  (void)snprintf(name.text, sizeof name.text,
                 sides_are_3d(sides) ? "(%.6g, %.6g, %.6g)" : "(%.6g, %.6g)", at.x, at.y, at.z);
  return name;
}

static const SideFace *first_face(const BlockSides *sides, BoundaryEntry part) {
  const Side side = part.span.side;
  return &sides->faces[side][part.across.first * side_width(sides, side) + part.span.first];
}

static bool row_repeats(const BlockSides *sides, Side side, int row) {
  const int width = side_width(sides, side);
  const SideFace *faces = sides->faces[side] + row * width;
  for (int a = 0; a < width; a++)
    if (face_condition(&faces[a]) != face_condition(&faces[a - width])) return false;
  return true;
}

// Steps to a side's next rectangle of one condition, from {{side}}; false after the last.
static bool next_part(const BlockSides *sides, BoundaryEntry *part) {
  const Side side = part->span.side;
  const int width = side_width(sides, side), depth = side_depth(sides, side);
  NodeRange *rows = &part->across;
  part->span.first = part->span.last % width;
  if (part->span.first == 0) {
    if (rows->last == depth) return false;
    for (rows->first = rows->last++; rows->last < depth && row_repeats(sides, side, rows->last);)
      rows->last++;
  }
  const SideFace *face = first_face(sides, *part);
  part->condition = face_condition(face);
  for (part->span.last = part->span.first + 1;
       part->span.last < width && face_condition(++face) == part->condition;)
    part->span.last++;
  return true;
}

static bool is_whole(const BlockSides *sides, BoundaryEntry part) {
  return (part.span.last - part.span.first) * (part.across.last - part.across.first) ==
         side_faces(sides, part.span.side);
}

static bool is_cut(const BlockSides *sides, BoundaryEntry part) {
  return face_is_cut(first_face(sides, part), part.span.side);
}

static void say_conditions(const BlockSides *sides, Side side, Words *words) {
  BoundaryEntry part = {.span.side = side};
  for (int said = 0; next_part(sides, &part); said++) {
    if (!is_whole(sides, part)) say(words, "%s %s", said ? "," : "", ranges_name(sides, part).text);
    const bool is_seam =
        part.condition == CONDITION_PERIODIC &&
        (sides_are_3d(sides) ? !first_face(sides, part)->apart : sides->topology == 'O');
    say(words, " %s",
        is_cut(sides, part) ? "cut" : (is_seam ? "seam" : condition_name(part.condition)));
  }
}

void side_report_taken(const BlockSides *sides, char notes[NOTES_SIZE]) {
  Words words = {""};
  for (Side side = 0; side < sides_end(sides); side++) {
    say(&words, "%s%s", side > 0 ? "; " : "", file_side_name(&sides->block, side).text);
    say_conditions(sides, side, &words);
  }
  notes_add(notes, "the file's sides: %s", words.text);
}

// Prints a coordinate that differs from 0 only by rounding as 0.
static CellName tidy(const BlockSides *sides, Position at, double size) {
  double *const coordinates[] = {&at.x, &at.y, &at.z};
  for (int c = 0; c < 3; c++)
    if (fabs(*coordinates[c]) < 1e-12 * size) *coordinates[c] = 0;
  return side_report_point(sides, at);
}

static bool is_outer_arc(const BlockSides *sides, Side side) {
  const double length = side_length(sides, side);
  return length > 3 * side_length(sides, side_opposite(side)) &&
         length > 1.05 * position_length(side_reach(sides, side));
}

// Whether the side runs out and nearly back, as the wall of a C-grid with an open wake does.
static bool is_hairpin(const BlockSides *sides, Side side) {
  return position_length(side_reach(sides, side)) < 0.05 * side_length(sides, side);
}

static Condition guess_in_2d(const BlockSides *sides, Side side) {
  for (Side other = 0; other < SIDE_COUNT; other++)
    if (is_hairpin(sides, other)) return other == side ? CONDITION_WALL : CONDITION_FARFIELD;
  const Side beside = side_normal(side) == AXIS_I ? SIDE_J_MIN : SIDE_I_MIN;
  const Position reach = side_reach(sides, side);
  const bool upright = fabs(reach.y) > fabs(reach.x);
  if (is_outer_arc(sides, side)) return CONDITION_FARFIELD;
  if (is_outer_arc(sides, side_opposite(side))) return CONDITION_WALL;
  if (is_outer_arc(sides, beside) || is_outer_arc(sides, side_opposite(beside)))
    return upright ? CONDITION_FARFIELD : CONDITION_SYMMETRY;
  if (!upright) return CONDITION_WALL;
  return sides->nodes[side]->x < sides->nodes[side_opposite(side)]->x ? CONDITION_INLET
                                                                      : CONDITION_OUTLET;
}

static Condition guess_in_3d(const BlockSides *sides, Side side) {
  if (sides->topology != 0 && side == side_opposite(sides->body)) return CONDITION_FARFIELD;
  const Bounds own = side_bounds(sides, side, ANY_CONDITION);
  const Bounds other = side_bounds(sides, side_opposite(side), ANY_CONDITION);
  const Position size = bounds_size(own), other_size = bounds_size(other);
  if (size.x < 0.5 * fmin(size.y, size.z))
    return bounds_centre(own).x < bounds_centre(other).x ? CONDITION_INLET : CONDITION_OUTLET;
  const bool encloses = size.y + size.z > 3 * (other_size.y + other_size.z) &&
                        side_count(sides, side_opposite(side), CONDITION_NONE) > 0;
  return encloses ? CONDITION_FARFIELD : CONDITION_WALL;
}

// A guess for the whole side where any of it is unknown, and then what is known.
static void say_entries(const BlockSides *sides, Side side, Words *line) {
  const SideName name = file_side_name(&sides->block, side);
  if (side_count(sides, side, CONDITION_NONE) > 0)
    say(line, ",%s=%s", name.text,
        condition_name((sides_are_3d(sides) ? guess_in_3d : guess_in_2d)(sides, side)));
  for (BoundaryEntry part = {.span.side = side}; next_part(sides, &part);) {
    if (part.condition == CONDITION_NONE || is_cut(sides, part)) continue;
    say(line, ",%s", name.text);
    if (!is_whole(sides, part)) say(line, ":%s", ranges_name(sides, part).text);
    say(line, "=%s", condition_name(part.condition));
  }
}

// A side's index ranges, and then its end points in 2D or its bounds in 3D.
static void say_place(const BlockSides *sides, Side side, Words *table) {
  const bool is_3d = sides_are_3d(sides);
  const Bounds bounds =
      is_3d ? side_bounds(sides, side, ANY_CONDITION) : sides_bounds(sides, ANY_CONDITION);
  const double size = position_length(bounds_size(bounds));
  const Position *nodes = sides->nodes[side];
  const int width = side_width(sides, side);
  say(table, "%c = 1-%d, ", block_letter(&sides->block, side_along(side)), width + 1);
  if (is_3d)
    say(table, "%c = 1-%d, within %s and %s:", block_letter(&sides->block, side_across(side)),
        side_depth(sides, side) + 1, tidy(sides, bounds.low, size).text,
        tidy(sides, bounds.high, size).text);
  else
    say(table, "from %s to %s:", tidy(sides, nodes[0], size).text,
        tidy(sides, nodes[width], size).text);
}

int side_report_unknown(const BlockSides *sides) {
  const bool is_3d = sides_are_3d(sides);
  Words table = {""}, line = {""};
  for (Side side = 0; side < sides_end(sides); side++) {
    say(&table, "  %s, ", file_side_name(&sides->block, side).text);
    say_place(sides, side, &table);
    say_conditions(sides, side, &table);
    if (!is_3d && is_hairpin(sides, side) && side_count(sides, side, CONDITION_PERIODIC) == 0)
      say(&table, "; if this holds a wake, the two sides of its cut neither meet nor run parallel");
    say(&table, "\n");
    say_entries(sides, side, &line);
  }
  return FAILURE(
      ERROR_INPUT,
      "%s: the boundary conditions do not follow from its nodes, as an O-grid's or a C-grid's do, "
      "so it "
      "needs -boundaries. Its sides are\n%sName each as wall, slip, symmetry, axis, farfield, "
      "inlet, "
      "outlet "
      "or periodic, and a part of one as in %s:1-3%s=wall. Edit this guess:\n  -boundaries %s",
      sides->block.array->path, table.text, file_side_name(&sides->block, SIDE_J_MIN).text,
      is_3d ? ":1-5" : "", line.text + 1);
}
