// The one reader of shapes, for every command: any form in docs/coordinate-files.md, to points in
// the file's own axes and in the units of its x.
#ifndef OGIVE_FORMATS_BODY_COORDINATES_H
#define OGIVE_FORMATS_BODY_COORDINATES_H

#include "formats/table/columns.h"
#include "geometry/points.h"

typedef struct {
  const char *path;
  PointList points; // in order, with room for their mirror image
  // Empty, but for a table of elliptic cross-sections, whose half-spans are then the points' y.
  PointList half_thickness;
  double metres;  // in the points' unit, if the file says; otherwise 0
  bool one_sided; // x runs one way; otherwise the points make a loop
  bool closed;    // the file says that the last point connects to the first
  bool mirrored;  // the file says that its one side is half of a symmetric section
  bool radial;    // the file says that y is a radius
} Coordinates;

// On failure too, the coordinates must be released.
int coordinates_read(const char *path, ShapeUse use, Coordinates *shape, char notes[NOTES_SIZE]);
void coordinates_release(Coordinates *shape);

#endif
