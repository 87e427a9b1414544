// A wing as a table, a row a section: y, x, z, chord, twist and section, or as its header says.
#ifndef OGIVE_FORMATS_BODY_PLANFORM_TABLE_H
#define OGIVE_FORMATS_BODY_PLANFORM_TABLE_H

#include "base/notes.h"
#include "formats/table/text_lines.h"
#include "geometry/wing/planform.h"

// Adds the rows in the file's order, with their sections as it names them.
int planform_table_read(const TextLines *lines, Planform *planform, char notes[NOTES_SIZE]);

#endif
