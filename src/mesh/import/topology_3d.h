// What the sides of a 3D block are, by how they lie round a body; and which way its span runs.
#ifndef OGIVE_MESH_IMPORT_TOPOLOGY_3D_H
#define OGIVE_MESH_IMPORT_TOPOLOGY_3D_H

#include "mesh/import/file_sides.h"

// Sets `letter` and `body`, if the block closes round a side that is short beside its opposite.
void solid_find_body(FileSides *sides);
// Makes a wall of the body, a mirror of each plane that it stands on, and far field of the rest.
void solid_surround_body(FileSides *sides);
// Whether a side is a mirror or a periodic plane that a wall stands on, and normal to y or z.
bool solid_side_ends_span(const FileSides *sides, Side side);

// How the file's axes are turned to have y along the span.
typedef struct {
  bool turned;   // z is the file's y, and y its -z
  bool mirrored; // and then y is reversed
} Axes3d;

static inline Position solid_axes_apply(Axes3d axes, Position at) {
  if (axes.turned) at = (Position){at.x, -at.z, at.y};
  return (Position){at.x + 0.0, (axes.mirrored ? -at.y : at.y) + 0.0, at.z + 0.0}; // no -0
}

typedef struct {
  Axes3d axes;
  int ends;    // planes y = constant that the walls stand on: 1 for a half model
  double root; // the least y of them
  double span; // from there to the greatest
} Span3d;

// Turns the sides' nodes, with a note.
Span3d solid_lay_span(FileSides *sides, char notes[NOTES_SIZE]);

#endif
