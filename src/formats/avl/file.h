// The wing in a geometry file of Drela and Youngren's vortex lattice program, AVL.
#ifndef OGIVE_FORMATS_AVL_FILE_H
#define OGIVE_FORMATS_AVL_FILE_H

#include "base/notes.h"
#include "formats/table/text_lines.h"
#include "geometry/wing/planform.h"

bool is_avl_file(const TextLines *lines);
// Adds the surface of that name, or if it is NULL the largest, and those that continue it. The rows
// are oriented, with their sections as the file names them. Notes say what is left out.
int avl_file_read(const TextLines *lines, const char *surface, Planform *planform,
                  char notes[NOTES_SIZE]);

#endif
