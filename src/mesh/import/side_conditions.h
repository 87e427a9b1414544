// Gives each face of a grid file's sides its boundary condition: as listed, or as its place shows.
#ifndef OGIVE_MESH_IMPORT_SIDE_CONDITIONS_H
#define OGIVE_MESH_IMPORT_SIDE_CONDITIONS_H

#include "mesh/import/file_sides.h"

// An axis in a plane's list sets *axisymmetric. Refuses a grid with a face that cannot be told.
int side_conditions_assign(FileSides *sides, const BoundaryList *list, bool *axisymmetric,
                           char notes[NOTES_SIZE]);

#endif
