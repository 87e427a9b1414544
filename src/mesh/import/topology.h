// How a block lies round a body: which side is the body's, where the span ends, and which way the
// stream and the span run.
#ifndef OGIVE_MESH_IMPORT_TOPOLOGY_H
#define OGIVE_MESH_IMPORT_TOPOLOGY_H

#include "mesh/import/block_sides.h"

// Sets `topology` and `body` from the conditions known so far. Those of a 2D block are already set
// by its seam or its cut.
void topology_find_body(BlockSides *sides);
// If there is a body, completes the conditions: a wall on the body, a symmetry plane on each flat
// side that a 3D body stands on, and far field elsewhere.
void topology_surround_body(BlockSides *sides);
// Whether nothing but the body bounds the stream, as a tunnel's walls or a row of blades would.
bool topology_is_open_stream(const BlockSides *sides);
// Whether the body of a 2D O-grid or C-grid is a wall all the way round.
bool topology_has_section(const BlockSides *sides);
// That body's nodes as a loop, which must be released on failure too.
int topology_section(const BlockSides *sides, PointList *loop);

// Changes the axes of a 2D block so that the stream runs along x, with a note.
void topology_align_stream(BlockSides *sides, char notes[NOTES_SIZE]);

// The symmetry or periodic planes y = constant that the walls of a 3D block stand on.
typedef struct {
  int count;   // 1 for a half model; 2 for a wall that spans the block
  double root; // the least y of them
  double span; // from there to the greatest
} EndPlanes;

// Changes the axes of a 3D block so that the span runs towards larger y, with a note.
EndPlanes topology_align_span(BlockSides *sides, char notes[NOTES_SIZE]);

#endif
