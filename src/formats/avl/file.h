// The wing in a geometry file of Drela and Youngren's vortex lattice program, AVL.
#ifndef OGIVE_FORMATS_AVL_FILE_H
#define OGIVE_FORMATS_AVL_FILE_H

#include "base/notes.h"
#include "formats/table/text_lines.h"
#include "geometry/wing/planform.h"

bool is_avl_file(const TextLines *lines);
// Adds the first surface and those that continue it, oriented, with their sections as the file
// names them. Notes say what is left out.
int avl_file_read(const TextLines *lines, Planform *planform, char notes[NOTES_SIZE]);

#endif
