// Half a wing, as sections in planes of constant y with a ruled surface between each and the next.
#ifndef OGIVE_GEOMETRY_WING_PLANFORM_H
#define OGIVE_GEOMETRY_WING_PLANFORM_H

#include "base/notes.h"
#include "geometry/points.h"
#include "geometry/position.h"
#include "geometry/reference.h"

enum { PLANFORM_MAX_ROWS = 1000 };

typedef struct {
  double y, x, z; // of the leading edge
  double chord;
  double twist;     // degrees, nose up about the leading edge
  int line;         // of the file
  char *section;    // a built-in name or a path; NULL if the file gives neither
  PointList points; // of a section that the file itself lists; otherwise empty
  bool inverted;    // the section is upside down
} PlanformRow;

typedef struct {
  const char *path;
  // As in a vortex lattice: each section and its twist lie in the plane normal to their panel, and
  // a section may be a camber line alone.
  bool is_lattice;
  int count;
  PlanformRow *row;           // ordered from root to tip, once checked
  ReferenceRequest reference; // the file's own
  double metres;              // in the unit of its lengths, if the file says; otherwise 0
} Planform;

// Adds a row with no section. The pointer is valid until the next row is added or dropped.
int planform_add(Planform *planform, int line, PlanformRow **row);
// Adds a copy of the first row before it.
int planform_repeat_root(Planform *planform);
// Drops the rows from `first` up to, but not including, `end`.
void planform_drop(Planform *planform, int first, int end);
void planform_release(Planform *planform);

// Records "path, line n: section m: text" and returns ERROR_INPUT.
int planform_refuse(const Planform *planform, int row, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

// The remaining functions need a checked planform.
static inline double planform_half_span(const Planform *planform) {
  return planform->row[planform->count - 1].y - planform->row[0].y;
}
// The area of both halves, the mean aerodynamic chord, and that chord's quarter-chord point.
Reference planform_reference(const Planform *planform);

// The wing at some y between its root and its tip.
typedef struct {
  int panel;   // the cut lies between this row and the next
  double part; // the fraction of the way along that panel
  Point nose;  // x and z of the leading edge
  double chord;
  double stretch; // of the section's heights, where the cut is oblique to the section's own plane
} PlanformCut;

PlanformCut planform_cut(const Planform *planform, double y);

// A spheroid centred on the tip's mid-chord, which contains the part of the wing whose chord is
// very small.
typedef struct {
  Position centre;
  double along_span, radius; // its semi-axes; 0 if the tip is broad
} PointedTip;

PointedTip planform_pointed_tip(const Planform *planform);

// Turns the rows of a file into a right half-wing, ordered from root to tip, or reports why that is
// not possible.

// Whether the panel between two rows climbs or falls too steeply for sections at constant y.
bool panel_is_steep(const PlanformRow *inner, const PlanformRow *outer);
// Whether the span runs along z, as a fin's does.
bool planform_is_vertical(const Planform *planform);
// Whether two rows are equal apart from y, with lengths that differ by about `slack` at most.
bool planform_rows_match(const PlanformRow *a, const PlanformRow *b, double slack);
// Reorients and mirrors the rows as needed, and keeps one half of a whole wing.
int planform_orient(Planform *planform, char notes[NOTES_SIZE]);
// Checks rows that planform_orient has ordered.
int planform_check(Planform *planform, char notes[NOTES_SIZE]);

#endif
