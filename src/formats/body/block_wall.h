// A section's points from a block of nodes. On failure too, they must be released.
#ifndef OGIVE_FORMATS_BODY_BLOCK_WALL_H
#define OGIVE_FORMATS_BODY_BLOCK_WALL_H

#include "base/notes.h"
#include "formats/node_array.h"
#include "geometry/points.h"

// The wall of an O-grid or C-grid, as a loop.
int block_wall(const NodeArray *array, PointList *wall, char notes[NOTES_SIZE]);
// The curve of a block that is one or two nodes wide, as a section's surface is; no points if its
// values make none.
int block_curve(const NodeArray *array, PointList *curve, char notes[NOTES_SIZE]);

#endif
