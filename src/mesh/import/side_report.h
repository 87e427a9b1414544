// Describes a block's sides to the user, in the file's own indices.
#ifndef OGIVE_MESH_IMPORT_SIDE_REPORT_H
#define OGIVE_MESH_IMPORT_SIDE_REPORT_H

#include "mesh/core/numbering.h"
#include "mesh/import/block_sides.h"

// For messages: "nodes 3-4 of jmin", or "nodes 3-4:8-9 of jmin"; and "(1, 0.5)".
CellName side_report_face(const BlockSides *sides, Side side, int face);
CellName side_report_point(const BlockSides *sides, Position at);
// Notes what each side was taken for.
void side_report_taken(const BlockSides *sides, char notes[NOTES_SIZE]);
// Refuses the grid, with where each side lies and a -boundaries line to edit.
int side_report_unknown(const BlockSides *sides);

#endif
