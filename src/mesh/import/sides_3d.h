// The six sides of a grid file's 3D block: their nodes, and where they meet or shrink to a line.
#ifndef OGIVE_MESH_IMPORT_SIDES_3D_H
#define OGIVE_MESH_IMPORT_SIDES_3D_H

#include "mesh/import/file_sides.h"

// Reads the sides, and joins the faces that coincide. On failure too, they must be released.
int solid_sides_read(const NodeArray *array, const BoundaryList *list, FileSides *sides);

// Whether a face has two edges of no length in this direction.
bool solid_face_shrinks(const FileSides *sides, Side side, int face, int direction);
// Its area, along the index that is constant on its side if the block is right-handed.
Position solid_face_area(const FileSides *sides, Side side, int face);
// Of the faces whose condition is in a set of bits 1 << condition.
Bounds solid_side_bounds(const FileSides *sides, Side side, unsigned conditions);
enum { ANY_CONDITION = (1U << CONDITIONS) - 1 };
// Of all walls.
Bounds solid_wall_bounds(const FileSides *sides);
// Whether the two ends of a direction are one surface, face for face.
bool solid_sides_close(const FileSides *sides, int direction);

#endif
