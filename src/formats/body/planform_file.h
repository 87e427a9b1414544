// A wing's planform from a table of sections or an AVL file.
#ifndef OGIVE_FORMATS_BODY_PLANFORM_FILE_H
#define OGIVE_FORMATS_BODY_PLANFORM_FILE_H

#include "base/notes.h"
#include "base/path.h"
#include "geometry/wing/planform.h"

// `surface` names that of an AVL file, or is NULL. The rows are checked. On failure too, the
// planform must be released.
int planform_read(const char *path, const char *surface, Planform *planform,
                  char notes[NOTES_SIZE]);

// Looks for the coordinate file that a row names: beside the planform's, then from the working
// folder, and then by its last part alone, in any case, as when it was written on another machine.
bool planform_find_section(const char *path, const char *name, Path *found);

#endif
